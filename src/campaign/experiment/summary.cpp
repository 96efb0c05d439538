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

std::string setting_in_words(const Setting& setting) {
  const auto& [size, roles, shape, signals, choices, loops, calls, call_offs] = setting;
  if (size == "-") return "files\n";
  std::string text =
      fmt::format("size {}, {} roles, {}, signals {}\n", size, roles, shape, signals);
  if (choices.empty()) return text;
  return text + fmt::format("choices {}, loops {}, calls {}, call-offs {}\n", choices, loops, calls,
                            call_offs);
}

}  // namespace

void Summary::add(const Row& row) {
  if (row[Column::Soundness] == "unreadable") ++unreadable_;
  if (row[Column::Soundness] == "counterexample") ++unsound_;
  if (row[Column::Projectable] == "inconclusive" || row[Column::Order] == "inconclusive")
    ++undecided_;
  // Our algorithms refuse an unprojectable input, and then nothing was measured.
  if (!row.number(Column::Messages)) return;
  const auto [position, added] =
      positions_.try_emplace({row.setting(), row[Column::Algorithm]}, groups_.size());
  if (added) groups_.push_back({row.setting(), row[Column::Algorithm]});
  for (std::size_t i = 0; i < kMeasuredColumns.size(); ++i) {
    const std::string& cell = row[kMeasuredColumns[i]];
    Estimate& estimate = groups_[position->second].estimates[i];
    if (cell == "true" || cell == "false") estimate.add_truth(cell == "true");
    if (const std::optional<double> value = row.number(kMeasuredColumns[i])) estimate.add(*value);
  }
}

// A block for each setting, with a column for each algorithm, so that it fits 80 columns.
std::string Summary::table() const {
  constexpr auto kMeasures = std::to_array<std::string_view>(
      {"removed", "declared", "projectable", "messages", "sessions", "invitations", "waiting",
       "net saving", "order", "signal share"});
  std::string text;
  for (std::span<const Group> rest = groups_; !rest.empty();) {
    const auto has_other_setting = [&](const Group& group) {
      return group.setting != rest.front().setting;
    };
    const std::span<const Group> block(rest.begin(), std::ranges::find_if(rest, has_other_setting));
    const auto add_line = [&](std::string_view heading, auto cell_of) {
      text += fmt::format("  {:<13}", heading);
      for (const Group& group : block) text += fmt::format(" {:>15}", cell_of(group));
      text += '\n';
    };
    text += setting_in_words(rest.front().setting);
    add_line("", [](const Group& group) { return group.algorithm; });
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
    if (group.algorithm != kNoAlgorithm) continue;
    // The last settings but for call-offs go with the last measures.
    constexpr std::size_t kMeasuredShares = 4;
    for (std::size_t k = 0; k < kMeasuredShares; ++k) {
      const std::size_t asked = kSettingColumns.size() - 1 - kMeasuredShares + k;
      const Estimate& measured = group.estimates[kMeasuredColumns.size() - kMeasuredShares + k];
      const std::string& wanted = group.setting[asked];
      if (measured.count() == 0 || wanted == "-" ||
          is_close_share(measured.mean(), std::strtod(wanted.c_str(), nullptr)))
        continue;
      lines.push_back(
          fmt::format("--{} {} cannot be reached at size {} ({} roles, {}): the share is {:.2f}",
                      name_of(kSettingColumns[asked]), wanted, group.setting[0], group.setting[1],
                      group.setting[2], measured.mean()));
    }
  }
  return lines;
}

}  // namespace lc
