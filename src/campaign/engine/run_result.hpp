#pragma once

#include "properties/counterexample.hpp"

namespace lc {

inline constexpr std::uint32_t kMostShards = 100'000;

/// Part `index` of `count`, from 1.
struct Shard {
  std::uint32_t index = 1;
  std::uint32_t count = 1;

  /// Where part `part`, from 0, begins among `total` cases.
  std::uint64_t boundary(std::uint64_t total, std::uint32_t part) const {
    return total / count * part + total % count * part / count;
  }
};

enum class Verdict : std::uint8_t { Holds, Counterexample, Inconclusive };
inline constexpr std::array<std::string_view, 3> kVerdictNames = {"holds", "counterexample",
                                                                  "inconclusive"};

/// The outcome of `fuzz` or `exhaust`, or of one shard of it.
struct RunResult {
  enum class Ending : std::uint8_t { Finished, OutOfTime, Interrupted };

  std::string command;
  /// The options that decide the result. Shards belong together if these are equal.
  std::string options;
  std::string version = LIGHTCHECK_VERSION;
  std::uint64_t seed = 0;
  std::vector<std::string> properties;
  /// Of the whole run; none if it is only limited by time.
  std::optional<std::uint64_t> planned_cases;
  /// For `exhaust`: how many protocols there are of each size.
  std::vector<std::uint64_t> count_by_size;
  std::optional<Shard> shard;
  /// It does not stop at a failure, but counts each kind and reports its first case.
  bool keeps_going = false;

  Statistics statistics;
  /// The saved files that were checked first, and those that could not be.
  std::size_t replayed = 0;
  std::size_t replayed_unchecked = 0;
  std::vector<Counterexample> counterexamples;
  /// Set if a failure of the command under test did not come again.
  std::string flake;
  Ending ending = Ending::Finished;
  double seconds = 0;

  /// Why the run proves nothing, or an empty string if it does.
  std::string doubt() const;
  Verdict verdict() const;
};

}  // namespace lc
