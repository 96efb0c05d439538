#include "harness/experiment/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "base/support/hashing.hpp"
#include "base/support/numbers.hpp"
#include "base/support/wording.hpp"
#include "base/text/encoding.hpp"

namespace lc {

std::optional<double> Row::number(Column column) const { return decimal_number((*this)[column]); }

Setting Row::setting() const {
  Setting setting;
  for (std::size_t k = 0; k < setting.size(); ++k)
    setting[k] = (*this)[Column::Seed].empty() ? "-" : (*this)[kSettingColumns[k]];
  return setting;
}

std::uint64_t Row::digest_of_input(std::uint64_t digest) const {
  return digest_of(fmt::format("{},{},{};", (*this)[Column::Source], (*this)[Column::Seed],
                               joined(setting(), ",")),
                   digest);
}

std::string Row::to_csv() const {
  std::string line;
  for (const std::string& cell : cells_) {
    if (&cell != cells_.data()) line += ',';
    if (cell.find_first_of(",\"") == std::string::npos) {
      line += cell;
      continue;
    }
    line += '"';
    for (const char byte : cell) line.append(byte == '"' ? 2 : 1, byte);
    line += '"';
  }
  return line;
}

std::optional<Row> Row::from_csv(std::string_view line, std::size_t columns) {
  Row row;
  std::size_t column = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (quoted && line.substr(at).starts_with("\"\"")) {
      row.cells_[column] += line[at++];
    } else if (line[at] == '"') {
      quoted = !quoted;
    } else if (line[at] != ',' || quoted) {
      row.cells_[column] += line[at];
    } else if (++column == row.cells_.size()) {
      return std::nullopt;
    }
  }
  if (quoted || column + 1 != columns) return std::nullopt;
  // A spreadsheet saves its truth values in capitals.
  for (const Column truth : {Column::Projectable, Column::Order, Column::ChangesLoop}) {
    if (row[truth] == "TRUE") row[truth] = "true";
    if (row[truth] == "FALSE") row[truth] = "false";
  }
  return row;
}

std::string csv_header(std::size_t columns) {
  return joined(std::span(kColumnNames).first(columns), ",");
}

std::string path_cell(std::string_view path) {
  std::string cell = printable(path);
  std::ranges::replace(cell, '\n', ' ');
  return cell.find_first_of("=+-@\t") == 0 ? "./" + cell : cell;
}

}  // namespace lc
