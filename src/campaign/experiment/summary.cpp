#include "campaign/experiment/summary.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <cmath>
#include <optional>

#include "generators/signal_share.hpp"

namespace lc {

namespace {

std::string estimate_in_words(const Estimate& estimate) {
  if (estimate.count() == 0) return "-";
  const std::optional<Interval> interval = estimate.interval();
  if (!interval) return fmt::format("{:.2f}", estimate.mean());
  if (estimate.is_proportion())
    return fmt::format("{:.2f}[{:.2f},{:.2f}]", estimate.mean(), interval->low, interval->high);
  return fmt::format("{:.2f}+-{:.2f}", estimate.mean(), interval->margin());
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

std::string Summary::table() const {
  std::vector<std::vector<std::string>> lines{{"size", "roles", "shape", "signals", "algorithm",
                                               "n", "removed", "declared", "projectable",
                                               "messages", "sessions", "invitations", "waiting",
                                               "net saving", "order", "measured signals"}};
  for (const Group& group : groups_) {
    std::vector<std::string>& cells = lines.emplace_back(group.key.begin(), group.key.end());
    cells.push_back(std::to_string(group.estimates[0].count()));
    for (const Estimate& estimate : group.estimates) cells.push_back(estimate_in_words(estimate));
  }
  std::vector<std::size_t> widths(lines[0].size());
  for (const auto& cells : lines) {
    for (std::size_t i = 0; i < cells.size(); ++i) widths[i] = std::max(widths[i], cells[i].size());
  }
  std::string text;
  for (const auto& cells : lines) {
    for (std::size_t i = 0; i < cells.size(); ++i)
      text += fmt::format("{}{:>{}}", i == 0 ? "" : "  ", cells[i], widths[i]);
    text += '\n';
  }
  return text +
         "Means with 95% confidence intervals, Wilson's for proportions. Net saving: messages "
         "saved less invitations added.\n"
         "Messages inside loops are not counted.\n";
}

std::vector<std::string> Summary::missed_shares() const {
  std::vector<std::string> lines;
  for (const Group& group : groups_) {
    const auto& [size, roles, shape, signals, algorithm] = group.key;
    const Estimate& measured = group.estimates.back();
    if (algorithm != kBaseline || measured.count() == 0 || signals == "-") continue;
    if (is_close_share(measured.mean(), std::strtod(signals.c_str(), nullptr))) continue;
    lines.push_back(
        fmt::format("--signals {} cannot be reached at size {} ({} roles, {}): the share is {:.2f}",
                    signals, size, roles, shape, measured.mean()));
  }
  return lines;
}

}  // namespace lc
