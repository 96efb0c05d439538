#include "campaign/experiment/summary.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "generators/signal_share.hpp"

namespace lc {

namespace {

std::string estimate_in_words(const Estimate& estimate) {
  if (estimate.count() == 0) return "-";
  const std::optional<Interval> interval = estimate.interval();
  if (!interval) return fmt::format("{:.2f}", estimate.mean());
  if (estimate.is_proportion())
    return fmt::format("{:.2f}[{:.2f},{:.2f}]", estimate.mean(), interval->low, interval->high);
  constexpr double kLarge = 1000;
  return fmt::format("{0:.{2}f}+-{1:.{2}f}", estimate.mean(), interval->margin(),
                     std::abs(estimate.mean()) < kLarge ? 2 : 0);
}

}  // namespace

void Summary::add(const Row& row) {
  if (row[Column::Soundness] == "unreadable") ++unreadable_;
  if (row[Column::Soundness] == "counterexample") ++unsound_;
  if (row[Column::Projectable] == "inconclusive" || row[Column::Order] == "inconclusive")
    ++undecided_;
  // Our algorithms refuse an unprojectable input, and then nothing was measured.
  if (!row.number(Column::Messages)) return;
  Group blank;
  for (std::size_t i = 0; i < kGroupingColumns.size(); ++i) {
    const bool from_file = row[Column::Seed].empty() && kGroupingColumns[i] != Column::Algorithm;
    blank.key[i] = from_file ? "-" : row[kGroupingColumns[i]];
  }
  const auto [position, added] = positions_.try_emplace(blank.key, groups_.size());
  if (added) groups_.push_back(blank);
  for (std::size_t i = 0; i < kMeasuredColumns.size(); ++i) {
    const std::string& cell = row[kMeasuredColumns[i]];
    Estimate& estimate = groups_[position->second].estimates[i];
    if (cell == "true" || cell == "false") estimate.add_truth(cell == "true");
    if (const std::optional<double> value = row.number(kMeasuredColumns[i])) estimate.add(*value);
  }
}

// A block for each setting, with a column for each algorithm, so that it fits 80 columns.
std::string Summary::table() const {
  constexpr std::array<std::string_view, kMeasuredColumns.size()> kMeasures = {
      "removed",     "declared", "projectable", "messages", "sessions",
      "invitations", "waiting",  "net saving",  "order",    "signal share"};
  std::string text;
  for (std::span<const Group> rest = groups_; !rest.empty();) {
    const auto& [size, roles, shape, signals, algorithm] = rest.front().key;
    const auto has_other_setting = [&](const Group& group) {
      return !std::equal(group.key.begin(), group.key.end() - 1, rest.front().key.begin());
    };
    const std::span<const Group> block(rest.begin(), std::ranges::find_if(rest, has_other_setting));
    const auto add_line = [&](std::string_view heading, auto cell_of) {
      text += fmt::format("  {:<13}", heading);
      for (const Group& group : block) text += fmt::format(" {:>15}", cell_of(group));
      text += '\n';
    };
    text += size == "-"
                ? "files\n"
                : fmt::format("size {}, {} roles, {}, signals {}\n", size, roles, shape, signals);
    add_line("", [](const Group& group) { return group.key.back(); });
    add_line("protocols", [](const Group& group) { return group.estimates.front().count(); });
    for (std::size_t k = 0; k < kMeasures.size(); ++k)
      add_line(kMeasures[k],
               [&](const Group& group) { return estimate_in_words(group.estimates[k]); });
    rest = rest.subspan(block.size());
  }
  return text +
         "Means with 95% confidence intervals, Wilson's for proportions.\n"
         "Net saving: messages saved less invitations added.\n"
         "Messages inside loops are not counted.\n";
}

std::vector<std::string> Summary::missed_shares() const {
  std::vector<std::string> lines;
  for (const Group& group : groups_) {
    const auto& [size, roles, shape, signals, algorithm] = group.key;
    const Estimate& measured = group.estimates.back();
    if (algorithm != kNoAlgorithm || measured.count() == 0 || signals == "-") continue;
    if (is_close_share(measured.mean(), std::strtod(signals.c_str(), nullptr))) continue;
    lines.push_back(
        fmt::format("--signals {} cannot be reached at size {} ({} roles, {}): the share is {:.2f}",
                    signals, size, roles, shape, measured.mean()));
  }
  return lines;
}

}  // namespace lc
