// The search is that of Wu, Manber, Myers and Miller, "An O(NP) sequence comparison algorithm"
// (1990). A patch is a path through the grid of line pairs, in which a step along a diagonal keeps
// a line, and a step to the next diagonal adds or drops one. A path must end on the diagonal of the
// two ends, so only a step away from that one is a detour. Round p finds, for each diagonal, how
// far a path with p detours gets. The first path to reach the ends is thus a shortest one.
//
// That takes time for the lines times the detours, so it is used up to a size. Past that, where the
// two texts part, they are taken up again at the nearest line that both have, in linear time.
#include "formats/editing/line_changes.hpp"

#include <tsl/robin_map.h>

#include <algorithm>
#include <cassert>
#include <cstdint>

namespace lc {
namespace {

LinePair next_common_line(const std::array<Lines, 2>& sides, LinePair from) {
  std::array<tsl::robin_map<std::string_view, std::size_t>, 2> passed;
  for (; from[0] < sides[0].size() || from[1] < sides[1].size(); ++from[0], ++from[1]) {
    for (const std::size_t side : {0U, 1U}) {
      if (from[side] >= sides[side].size()) continue;
      const std::string_view line = sides[side][from[side]];
      passed[side].emplace(line, from[side]);
      const auto found = passed[1 - side].find(line);
      if (found == passed[1 - side].end()) continue;
      from[1 - side] = found->second;
      return from;
    }
  }
  return {sides[0].size(), sides[1].size()};
}

class ShortestPath {
 public:
  /// Of the lines from `start` on.
  ShortestPath(const std::array<Lines, 2>& sides, LinePair start)
      : sides_(sides),
        start_(start),
        longer_(lines_left(0) < lines_left(1) ? 1 : 0),
        goal_(lines_left(longer_) + 1),
        furthest_(lines_left(0) + lines_left(1) + 3, kNone) {}

  /// Returns where the changes end: at the ends of both texts, or earlier if memory ran short.
  LinePair append_changes(std::vector<LineChange>& changes) {
    constexpr std::size_t kMostRuns = 4'000'000;
    const std::size_t first = lines_left(1 - longer_) + 1;
    LinePair reached{};
    for (std::size_t detours = 0; runs_.size() < kMostRuns; ++detours) {
      assert(detours < first);
      for (std::size_t diagonal = first - detours; diagonal < goal_; ++diagonal) extend(diagonal);
      for (std::size_t diagonal = goal_ + detours; diagonal >= goal_; --diagonal) extend(diagonal);
      reached = runs_.back().last;
      if (reached[longer_] == sides_[longer_].size()) break;
    }
    std::vector<LinePair> ends;
    for (std::uint32_t run = furthest_[goal_]; run != kNone; run = runs_[run].previous)
      ends.push_back(runs_[run].last);
    for (; ends.size() > 1; ends.pop_back()) append_step(ends.back(), ends.end()[-2], changes);
    return reached;
  }

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};

  /// A step off the diagonal of the previous run, and all the common lines that follow.
  struct Run {
    LinePair last;
    std::uint32_t previous;
  };

  std::size_t lines_left(std::size_t side) const { return sides_[side].size() - start_[side]; }

  void extend(std::size_t diagonal) {
    const std::uint32_t lower = furthest_[diagonal - 1];
    const std::uint32_t upper = furthest_[diagonal + 1];
    const bool from_lower = upper == kNone || (lower != kNone && runs_[lower].last[longer_] >=
                                                                     runs_[upper].last[longer_]);
    Run run{start_, from_lower ? lower : upper};
    if (run.previous != kNone) {
      run.last = runs_[run.previous].last;
      ++run.last[from_lower ? longer_ : 1 - longer_];
    }
    auto& [before, after] = run.last;
    while (before < sides_[0].size() && after < sides_[1].size() &&
           sides_[0][before] == sides_[1][after]) {
      ++before;
      ++after;
    }
    furthest_[diagonal] = static_cast<std::uint32_t>(runs_.size());
    runs_.push_back(run);
  }

  /// The one line that is added or dropped between the ends of two runs.
  static void append_step(LinePair from, LinePair to, std::vector<LineChange>& changes) {
    if (changes.empty() || changes.back().last != from) changes.push_back({from, from});
    ++changes.back().last[to[0] - from[0] > to[1] - from[1] ? 0 : 1];
  }

  const std::array<Lines, 2>& sides_;
  LinePair start_;
  std::size_t longer_;
  /// Diagonals are numbered from 1, and each line of the longer side leads one up.
  std::size_t goal_;
  /// For each diagonal, the last run of the path that gets furthest.
  std::vector<std::uint32_t> furthest_;
  std::vector<Run> runs_;
};

}  // namespace

std::vector<LineChange> changes_between(const std::array<Lines, 2>& sides) {
  constexpr std::size_t kMostLines = 40'000;
  const LinePair ends = {sides[0].size(), sides[1].size()};
  std::vector<LineChange> changes;
  for (LinePair at{}; at != ends;) {
    if (ends[0] + ends[1] <= kMostLines) {
      at = ShortestPath(sides, at).append_changes(changes);
    } else if (at[0] < ends[0] && at[1] < ends[1] && sides[0][at[0]] == sides[1][at[1]]) {
      at = {at[0] + 1, at[1] + 1};
    } else {
      changes.push_back({at, next_common_line(sides, at)});
      at = changes.back().last;
    }
  }
  return changes;
}

}  // namespace lc
