#include "harness/experiment/summary.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace lc {
namespace {

bool is_truth(const std::string& cell) { return cell == "true" || cell == "false"; }

std::optional<double> value_of(const Row& row, Column column) {
  if (is_truth(row[column])) return row[column] == "true" ? 1 : 0;
  return row.number(column);
}

void add_difference(Estimate& estimate, bool is_share, double value, double other) {
  if (is_share) return estimate.add_difference(value != 0, other != 0);
  estimate.add(value - other);
}

void add_invitations(Estimate& added, const Row& input, const Row& output) {
  const std::optional<double> before = input.number(Column::Invitations);
  const std::optional<double> after = output.number(Column::Invitations);
  if (before && after) added.add(*after - *before);
}

bool is_measured(const Row& row) { return row[Column::Soundness] == "holds"; }

}  // namespace

std::optional<double> Summary::Group::break_even_price() const {
  constexpr double kRounding = 1e-9;
  const double added = invitations_added.mean();
  const double messages_saved = means[Column::NetSaving].mean() + added;
  if (std::abs(added) < kRounding || messages_saved * added < -kRounding) return std::nullopt;
  return std::abs(messages_saved / added);
}

bool Summary::account_for(const Row& row) {
  const std::string& soundness = row[Column::Soundness];
  if (soundness == "unreadable") ++unreadable_;
  if (soundness == "unreadable" || soundness == "refused") return false;
  if (soundness == "inconclusive" || row[Column::Projectable] == "inconclusive" ||
      row[Column::Order] == "inconclusive") {
    ++undecided_;
  } else if (!is_measured(row)) {
    ++failed_;
  }
  Account& account = accounts_[row[Column::Algorithm]];
  ++account.rows;
  if (!is_measured(row)) ++account.left_out[soundness];
  if (row[Column::ChangesLoop] == "true") ++account.changed_loops;
  return true;
}

void Summary::add(std::span<const Row> rows_of_case) {
  const auto baseline = std::ranges::find_if(rows_of_case, [&](const Row& row) {
    return row[Column::Algorithm] == baseline_ && is_measured(row);
  });
  for (const Row& row : rows_of_case) {
    if (!account_for(row)) continue;
    const auto [position, added] =
        positions_.try_emplace({row.setting(), row[Column::Algorithm]}, groups_.size());
    if (added) groups_.push_back({row});
    if (!is_measured(row)) continue;
    Group& group = groups_[position->second];
    add_invitations(group.invitations_added, rows_of_case.front(), row);
    for (const Column column : kMeasuredColumns) {
      const std::optional<double> value = value_of(row, column);
      if (!value) continue;
      if (is_truth(row[column])) {
        group.means[column].add_truth(row[column] == "true");
      } else {
        group.means[column].add(*value);
      }
      if (baseline == rows_of_case.end()) continue;
      if (const std::optional<double> other = value_of(*baseline, column))
        add_difference(group.differences[column], is_truth(row[column]), *value, *other);
    }
  }
}

}  // namespace lc
