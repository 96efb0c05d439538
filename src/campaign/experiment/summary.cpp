#include "campaign/experiment/summary.hpp"

#include <fmt/core.h>

#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace lc {

// Welford's method.
void Estimate::add(double value) {
  const double distance = value - mean_;
  mean_ += distance / static_cast<double>(++count_);
  squares_ += distance * (value - mean_);
}

std::optional<double> Estimate::margin() const {
  if (count_ < 2) return std::nullopt;
  const auto count = static_cast<double>(count_);
  return quantile(boost::math::students_t(count - 1), 0.975) *
         std::sqrt(squares_ / (count - 1) / count);
}

void Summary::add(const Row& row) {
  if (row[Column::Soundness] == "unreadable") ++unreadable_;
  if (row[Column::Soundness] == "counterexample") ++unsound_;
  // `safe` refuses an unprojectable input, and then nothing was measured.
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
    std::optional<double> value = row.number(kMeasuredColumns[i]);
    if (cell == "true" || cell == "false") value = cell == "true" ? 1 : 0;
    if (value) groups_[position->second].estimates[i].add(*value);
  }
}

std::string Summary::table() const {
  std::vector<std::vector<std::string>> lines{
      {"size", "roles", "shape", "signals", "algorithm", "n", "removed", "declared", "projectable",
       "messages", "sessions", "invitations", "waiting", "net saving"}};
  for (const Group& group : groups_) {
    std::vector<std::string>& cells = lines.emplace_back(group.key.begin(), group.key.end());
    cells.push_back(std::to_string(group.estimates[0].count()));
    for (const Estimate& estimate : group.estimates) {
      const std::optional<double> margin = estimate.margin();
      cells.push_back(
          fmt::format("{:.2f}{}", estimate.mean(), margin ? fmt::format("+-{:.2f}", *margin) : ""));
    }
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
         "Means with 95% confidence intervals. Net saving: messages saved less invitations "
         "added.\n";
}

}  // namespace lc
