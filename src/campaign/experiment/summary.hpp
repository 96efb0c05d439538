#pragma once

#include <map>

#include "campaign/experiment/table.hpp"

namespace lc {

/// A running mean with its 95% confidence interval.
class Estimate {
 public:
  void add(double value);
  std::size_t count() const { return count_; }
  double mean() const { return mean_; }
  /// Half the width of Student's interval; nothing for fewer than two values.
  std::optional<double> margin() const;

 private:
  std::size_t count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

inline constexpr std::array<Column, 8> kMeasuredColumns = {
    Column::SitesRemoved, Column::DeclarationsAdded, Column::Projectable, Column::Messages,
    Column::Sessions,     Column::Invitations,       Column::Waiting,     Column::NetSaving};
inline constexpr std::array<Column, 5> kGroupingColumns = {
    Column::Size, Column::Roles, Column::Shape, Column::Signals, Column::Algorithm};

/// Means over the repeats of each setting and algorithm. All files count as one setting.
class Summary {
 public:
  struct Group {
    std::array<std::string, kGroupingColumns.size()> key;
    std::array<Estimate, kMeasuredColumns.size()> estimates{};
  };

  void add(const Row& row);
  /// In order of first appearance.
  const std::vector<Group>& groups() const { return groups_; }
  std::size_t unreadable() const { return unreadable_; }
  std::size_t unsound() const { return unsound_; }
  std::string table() const;

 private:
  std::vector<Group> groups_;
  std::map<std::array<std::string, kGroupingColumns.size()>, std::size_t> positions_;
  std::size_t unreadable_ = 0;
  std::size_t unsound_ = 0;
};

}  // namespace lc
