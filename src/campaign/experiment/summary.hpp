#pragma once

#include <array>
#include <map>
#include <vector>

#include "campaign/experiment/estimate.hpp"
#include "campaign/experiment/table.hpp"

namespace lc {

inline constexpr std::array kMeasuredColumns = {
    Column::SitesRemoved, Column::DeclarationsAdded, Column::Projectable,     Column::Messages,
    Column::Sessions,     Column::Invitations,       Column::Waiting,         Column::NetSaving,
    Column::Order,        Column::MeasuredSignals,   Column::MeasuredChoices, Column::MeasuredLoops,
    Column::MeasuredCalls};

/// Means over the repeats of each setting and algorithm. All files count as one setting.
class Summary {
 public:
  struct Group {
    Setting setting;
    std::string algorithm;
    std::array<Estimate, kMeasuredColumns.size()> estimates{};
  };

  void add(const Row& row);
  /// In order of first appearance.
  const std::vector<Group>& groups() const { return groups_; }
  std::size_t unreadable() const { return unreadable_; }
  std::size_t unsound() const { return unsound_; }
  std::size_t undecided() const { return undecided_; }
  std::string table() const;
  /// A line for each setting and share that is more than 3 points off, on average.
  std::vector<std::string> missed_shares() const;

 private:
  std::vector<Group> groups_;
  std::map<std::pair<Setting, std::string>, std::size_t> positions_;
  std::size_t unreadable_ = 0;
  std::size_t unsound_ = 0;
  std::size_t undecided_ = 0;
};

}  // namespace lc
