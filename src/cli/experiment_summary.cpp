#include "cli/experiment_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/support/wording.hpp"
#include "generators/signal_share.hpp"

namespace lc::cli {
namespace {

using Group = Summary::Group;

std::string estimate_in_words(const Estimate& estimate) {
  if (estimate.count() == 0) return "-";
  const std::optional<Interval> interval = estimate.interval();
  if (!interval) return fmt::format("{:.2f}", estimate.mean());
  if (estimate.is_of_shares())
    return fmt::format("{:.2f}[{:.2f},{:.2f}]", estimate.mean(), interval->low, interval->high);
  constexpr double kLarge = 1000;
  return fmt::format("{0:.{2}f}+-{1:.{2}f}", estimate.mean(), interval->margin(),
                     std::abs(estimate.mean()) < kLarge ? 2 : 0);
}

/// The prices of an invitation, in messages, at which an algorithm saves on average.
std::string prices_in_words(const Group& group) {
  if (const std::optional<double> price = group.break_even_price())
    return fmt::format("{} {:.2f}", group.invitations_added.mean() > 0 ? "below" : "above", *price);
  return group.means[Column::NetSaving].mean() > 0 ? "any price" : "-";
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

std::string table_of(std::span<const Group* const> groups, Estimates Group::*estimates,
                     std::span<const Column> columns) {
  constexpr auto kMeasures = std::to_array<std::string_view>(
      {"removed", "declared", "projectable", "messages", "sessions", "invitations", "waiting",
       "net saving", "worst saving", "best saving", "order", "signal share"});
  constexpr std::size_t kMostSideBySide = 4;
  constexpr std::size_t kWidth = 15;
  std::string text;
  for (std::size_t first = 0; first < groups.size(); first += kMostSideBySide) {
    const auto add_line = [&](std::string_view heading, auto cell_of) {
      text += fmt::format("  {:<13}", heading);
      for (const Group* group :
           groups.subspan(first, std::min(kMostSideBySide, groups.size() - first)))
        text += fmt::format(" {:>{}}", cell_of(*group),
                            std::max(kWidth, group->row[Column::Algorithm].size()));
      text += '\n';
    };
    add_line("", [](const Group& group) { return group.row[Column::Algorithm]; });
    add_line("protocols", [&](const Group& group) { return (group.*estimates).count(); });
    for (std::size_t k = 0; k < std::min(columns.size(), kMeasures.size()); ++k)
      add_line(kMeasures[k], [&](const Group& group) {
        return estimate_in_words((group.*estimates)[columns[k]]);
      });
    if (estimates == &Group::means) add_line("pays at", prices_in_words);
  }
  return text;
}

std::string account_in_words(const std::string& algorithm, const Summary::Account& account) {
  std::vector<std::string> reasons;
  reasons.reserve(account.left_out.size());
  for (const auto& [reason, rows] : account.left_out)
    reasons.push_back(fmt::format("{} {}", rows, reason));
  std::string text;
  if (!reasons.empty())
    text += fmt::format("Left out of the means of {}, of {}: {}.\n", algorithm,
                        count_of(account.rows, "row"), joined(reasons, ", "));
  if (account.changed_loops > 0)
    text += fmt::format("{} changed a loop in {} of {}.\n", algorithm, account.changed_loops,
                        count_of(account.rows, "protocol"));
  return text;
}

}  // namespace

std::string summary_in_words(const Summary& summary) {
  std::string text;
  for (auto next = summary.groups().begin(); next != summary.groups().end();) {
    const Setting setting = next->row.setting();
    std::vector<const Group*> block;
    for (; next != summary.groups().end() && next->row.setting() == setting; ++next)
      block.push_back(&*next);
    text += setting_in_words(setting) + table_of(block, &Group::means, kMeasuredColumns);
    std::erase_if(block, [&](const Group* group) {
      return group->row[Column::Algorithm] == summary.baseline();
    });
    if (summary.baseline().empty() || block.empty()) continue;
    text += fmt::format("  paired differences: each less {}, on the same protocol\n",
                        summary.baseline());
    text += table_of(block, &Group::differences, kOutputColumns);
  }
  text +=
      "Means with 95% confidence intervals, Wilson's for proportions,\nand Bonett and Price's for "
      "their differences.\n"
      "Net saving: messages saved less invitations added, if branches are equally\n"
      "likely. Worst and best saving: that of a single run, whatever the chances.\n"
      "Pays at: the price of an invitation, in messages, at which it saves on average.\n"
      "Messages inside loops are not counted.\n";
  for (const auto& [algorithm, account] : summary.accounts())
    text += account_in_words(algorithm, account);
  return text;
}

std::vector<std::string> missed_shares(const Summary& summary) {
  constexpr std::array kAskedAndMeasured = {std::pair{Column::Signals, Column::MeasuredSignals},
                                            std::pair{Column::Choices, Column::MeasuredChoices},
                                            std::pair{Column::Loops, Column::MeasuredLoops},
                                            std::pair{Column::Calls, Column::MeasuredCalls}};
  std::vector<std::string> lines;
  for (const Group& group : summary.groups()) {
    const Row& row = group.row;
    if (row[Column::Algorithm] != kNoAlgorithm) continue;
    for (const auto& [asked, measured] : kAskedAndMeasured) {
      const std::optional<double> wanted = row.number(asked);
      const Estimate& share = group.means[measured];
      if (!wanted || share.count() == 0 || is_close_share(share.mean(), *wanted)) continue;
      lines.push_back(
          fmt::format("--{} {} cannot be reached at size {} ({} roles, {}): the share is {:.2f}",
                      name_of(asked), row[asked], row[Column::Size], row[Column::Roles],
                      row[Column::Shape], share.mean()));
    }
  }
  return lines;
}

}  // namespace lc::cli
