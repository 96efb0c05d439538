#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/syntax/ids.hpp"

namespace lc {

enum class Column : std::uint8_t {
  Case,
  Source,
  Seed,
  Size,
  Roles,
  Shape,
  Signals,
  Algorithm,
  Interactions,
  Sites,
  SitesRemoved,
  DeclarationsAdded,
  Soundness,
  Projectable,
  Messages,
  Sessions,
  Invitations,
  Waiting,
  NetSaving,
  Seconds,
  // Release 0.1.0 has only those above, so new ones go last.
  Order,
  MeasuredSignals,
  // Releases up to 0.4.0 have only those above.
  Choices,
  Loops,
  Calls,
  CallOffs,
  MeasuredChoices,
  MeasuredLoops,
  MeasuredCalls,
  ChangesLoop,
  // Release 0.5.0 has only those above.
  Programs,
  WorstSaving,
  BestSaving,
  Count
};
inline constexpr std::array<std::string_view, ordinal(Column::Count)> kColumnNames = {
    "case",
    "source",
    "seed",
    "size",
    "roles",
    "shape",
    "signals",
    "algorithm",
    "interactions",
    "sites",
    "sites_removed",
    "declarations_added",
    "soundness",
    "projectable",
    "messages",
    "sessions",
    "invitations",
    "waiting",
    "net_saving",
    "seconds",
    "order",
    "measured_signals",
    "choices",
    "loops",
    "calls",
    "call_offs",
    "measured_choices",
    "measured_loops",
    "measured_calls",
    "changes_loop",
    "programs",
    "worst_saving",
    "best_saving"};

/// The options of `generate` that an experiment sweeps.
inline constexpr std::array kSettingColumns = {Column::Size,    Column::Roles,   Column::Shape,
                                               Column::Signals, Column::Choices, Column::Loops,
                                               Column::Calls,   Column::CallOffs};
/// Their cells.
using Setting = std::array<std::string, kSettingColumns.size()>;

inline std::string name_of(Column column) { return std::string(kColumnNames[ordinal(column)]); }

/// The "algorithm" of each case's first row, which describes the input.
inline constexpr std::string_view kNoAlgorithm = "none";

/// One protocol under one algorithm, as the text of its cells. Summaries are computed from this
/// text, so merged shards give exactly what an unsharded run gives.
class Row {
 public:
  std::string& operator[](Column column) { return cells_[ordinal(column)]; }
  const std::string& operator[](Column column) const { return cells_[ordinal(column)]; }
  /// Nothing if the cell is empty, or is no number.
  std::optional<double> number(Column column) const;
  /// All files have one setting, whose cells are `-`.
  Setting setting() const;
  /// Continues a digest with the cells that say which input it is about.
  std::uint64_t digest_of_input(std::uint64_t digest) const;

  /// One line, without its newline.
  std::string to_csv() const;
  /// Nothing unless the line has exactly the first `columns` columns.
  static std::optional<Row> from_csv(std::string_view line,
                                     std::size_t columns = kColumnNames.size());

 private:
  std::array<std::string, ordinal(Column::Count)> cells_;
};

std::string csv_header(std::size_t columns = kColumnNames.size());
/// A path as a cell: on one line, and not taken for a formula by a spreadsheet.
std::string path_cell(std::string_view path);

}  // namespace lc
