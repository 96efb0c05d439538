#pragma once

#include <array>
#include <map>
#include <span>
#include <vector>

#include "harness/experiment/estimate.hpp"
#include "harness/experiment/table.hpp"

namespace lc {

/// What is measured of an output, and then of the input alone.
inline constexpr std::array kMeasuredColumns = {Column::SitesRemoved,    Column::DeclarationsAdded,
                                                Column::Projectable,     Column::Messages,
                                                Column::Sessions,        Column::Invitations,
                                                Column::Waiting,         Column::NetSaving,
                                                Column::WorstSaving,     Column::BestSaving,
                                                Column::Order,           Column::MeasuredSignals,
                                                Column::MeasuredChoices, Column::MeasuredLoops,
                                                Column::MeasuredCalls};
inline constexpr std::span kOutputColumns = std::span(kMeasuredColumns).first<11>();

struct Estimates : std::array<Estimate, ordinal(Column::Count)> {
  Estimate& operator[](Column column) { return at(ordinal(column)); }
  const Estimate& operator[](Column column) const { return at(ordinal(column)); }
  /// How many protocols they are about.
  std::size_t count() const { return (*this)[Column::Messages].count(); }
};

/// Means over the repeats of each setting and algorithm. All files count as one setting.
class Summary {
 public:
  struct Group {
    /// Its first row, for the setting and the algorithm.
    Row row;
    Estimates means{};
    /// Of each value less the baseline's on the same protocol.
    Estimates differences{};
    /// Of the invitations less the input's.
    Estimate invitations_added{};

    /// The price of an invitation, in messages, at which the mean saving is 0. Nothing unless
    /// messages are saved and invitations added, or the reverse.
    std::optional<double> break_even_price() const;
  };
  /// What the means do not show of one algorithm.
  struct Account {
    std::size_t rows = 0;
    /// By what the column `soundness` says.
    std::map<std::string, std::size_t> left_out{};
    std::size_t changed_loops = 0;
  };

  /// An empty name for no paired differences.
  explicit Summary(std::string baseline) : baseline_(std::move(baseline)) {}
  void add(std::span<const Row> rows_of_case);

  const std::string& baseline() const { return baseline_; }
  /// In order of first appearance.
  const std::vector<Group>& groups() const { return groups_; }
  const std::map<std::string, Account>& accounts() const { return accounts_; }
  std::size_t unreadable() const { return unreadable_; }
  /// Rows without a sound output, through a fault of the algorithm.
  std::size_t failed() const { return failed_; }
  std::size_t undecided() const { return undecided_; }

 private:
  /// False for a row whose algorithm was never asked.
  bool account_for(const Row& row);

  std::string baseline_;
  std::vector<Group> groups_;
  std::map<std::pair<Setting, std::string>, std::size_t> positions_;
  std::map<std::string, Account> accounts_;
  std::size_t unreadable_ = 0;
  std::size_t failed_ = 0;
  std::size_t undecided_ = 0;
};

}  // namespace lc
