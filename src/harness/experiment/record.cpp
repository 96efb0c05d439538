#include "harness/experiment/record.hpp"

#include <fmt/format.h>

#include <optional>
#include <sstream>

namespace lc {
namespace {

constexpr std::string_view kShardOpening = "# lightcheck shard ";
constexpr std::string_view kShardClosing = "# lightcheck shard finished";

/// Later columns may follow.
std::size_t columns_written_by(std::string_view version) {
  if (version == "0.1.0") return ordinal(Column::Order);
  const bool has_no_shares = version == "0.2.0" || version == "0.3.0" || version == "0.4.0";
  return ordinal(has_no_shares ? Column::Choices : Column::Programs);
}

Json identity_json(const ExperimentRecord& record) {
  Json json = json_result("experiment");
  json.update({{"options", record.options.text()},
               {"version", record.version},
               {"planned_cases", record.planned_cases}});
  if (record.shard) json["shard"] = to_json(*record.shard);
  if (record.skip) json.update({{"skip", *record.skip}, {"after", record.after}});
  return json;
}

ExperimentRecord identity_from(const Json& json) {
  if (field(json, "schema") != kJsonSchema) throw std::out_of_range("unknown schema");
  ExperimentRecord record{options_from(json), text_field(json, "version"),
                          number_field(json, "planned_cases")};
  // Stored results have the baseline only here, as the last option.
  constexpr std::string_view kBaseline = " --baseline ";
  std::string& others = record.options.others;
  if (const std::size_t flag = others.rfind(kBaseline); flag != std::string::npos) {
    record.options.baseline = others.substr(flag + kBaseline.size());
    others.resize(flag);
  }
  if (json.contains("shard")) record.shard = shard_from(field(json, "shard"));
  if (json.contains("skip")) {
    record.skip = number_field(json, "skip");
    record.after = text_field(json, "after");
  }
  return record;
}

ExperimentRecord identity_from_opening(std::string_view line) {
  std::istringstream in(std::string(line.substr(kShardOpening.size())));
  std::array<std::uint64_t, 5> numbers{};
  auto& [index, count, schema, cases, skip] = numbers;
  char slash = 0;
  std::string key;
  std::string version;
  std::string after;
  std::string options;
  in >> index >> slash >> count >> key >> schema >> key >> version >> key >> cases >> key;
  if (key == "skip") in >> skip >> key >> after >> key;
  if (!std::getline(in >> std::ws, options)) throw std::out_of_range("its first line is not whole");
  Json json = {{"schema", schema},
               {"options", options},
               {"version", version},
               {"planned_cases", cases},
               {"shard", {{"index", index}, {"count", count}}}};
  if (!after.empty()) json.update({{"skip", skip}, {"after", after}});
  return identity_from(json);
}

Json row_json(const Row& row) {
  Json json = Json::object();
  for (std::size_t i = 0; i < kColumnNames.size(); ++i)
    json[std::string(kColumnNames[i])] = row[id_at<Column>(i)];
  return json;
}

Json estimates_json(const Estimates& estimates, std::span<const Column> columns) {
  Json json = {{"n", estimates.count()}};
  for (const Column column : columns) {
    const Estimate& estimate = estimates[column];
    const std::optional<Interval> interval = estimate.interval();
    json[name_of(column)] = {{"mean", estimate.count() > 0 ? Json(estimate.mean()) : Json()},
                             {"margin", interval ? Json(interval->margin()) : Json()},
                             {"low", interval ? Json(interval->low) : Json()},
                             {"high", interval ? Json(interval->high) : Json()}};
  }
  return json;
}

Json group_json(const Summary::Group& group, const std::string& baseline) {
  Json json = Json::object();
  const Setting setting = group.row.setting();
  for (std::size_t i = 0; i < setting.size(); ++i) json[name_of(kSettingColumns[i])] = setting[i];
  json["algorithm"] = group.row[Column::Algorithm];
  json.update(estimates_json(group.means, kMeasuredColumns));
  const std::optional<double> price = group.break_even_price();
  json["break_even_price"] = price ? Json(*price) : Json();
  json["invitations_added"] = group.invitations_added.mean();
  if (!baseline.empty() && baseline != group.row[Column::Algorithm])
    json["difference"] = estimates_json(group.differences, kOutputColumns);
  return json;
}

}  // namespace

std::vector<std::string> ExperimentRecord::algorithms() const {
  std::vector<std::string> names;
  for (const Row& row : rows) {
    if (row[Column::Case] != rows.front()[Column::Case]) break;
    names.push_back(row[Column::Algorithm]);
  }
  return names;
}

Json to_json(const ExperimentRecord& record, const Summary& summary) {
  Json json = identity_json(record);
  json["finished"] = record.finished;
  json["summary"] = Json::array();
  for (const Summary::Group& group : summary.groups())
    json["summary"].push_back(group_json(group, summary.baseline()));
  if (!summary.baseline().empty()) json["baseline"] = summary.baseline();
  for (const auto& [algorithm, account] : summary.accounts())
    json["algorithms"][algorithm] = {{"rows", account.rows},
                                     {"left_out", account.left_out},
                                     {"changed_loops", account.changed_loops}};
  Json& rows = json["rows"] = Json::array();
  for (const Row& row : record.rows) rows.push_back(row_json(row));
  return json;
}

ExperimentRecord experiment_from(const Json& json) {
  ExperimentRecord record = identity_from(json);
  record.finished = field(json, "finished");
  for (const Json& cells : field(json, "rows")) {
    Row& row = record.rows.emplace_back();
    for (std::size_t i = 0; i < kColumnNames.size(); ++i) {
      if (i < columns_written_by(record.version) || cells.contains(std::string(kColumnNames[i])))
        row[id_at<Column>(i)] = text_field(cells, kColumnNames[i]);
    }
  }
  return record;
}

// No quotes, so that the line survives being saved again as CSV.
std::string shard_csv_opening(const ExperimentRecord& record) {
  const Shard shard = record.shard.value_or(Shard());
  return fmt::format(
      "{}{}/{} schema {} version {} cases {}{} options {}\n", kShardOpening, shard.index,
      shard.count, kJsonSchema, record.version, record.planned_cases,
      record.skip ? fmt::format(" skip {} after {}", *record.skip, record.after) : "",
      record.options.text());
}

std::string shard_csv_closing() { return fmt::format("{}\n", kShardClosing); }

bool is_experiment_csv(std::string_view text) {
  return text.starts_with(kShardOpening) || text.starts_with(csv_header(ordinal(Column::Programs)));
}

ExperimentRecord experiment_from_csv(std::string_view text) {
  const auto next_line = [&] {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(text.find_first_not_of("\r\n", line.size()), text.size()));
    // A spreadsheet pads the comment lines with empty cells.
    return line.starts_with('#') ? line.substr(0, line.find_last_not_of(',') + 1) : line;
  };
  ExperimentRecord record =
      text.starts_with('#') ? identity_from_opening(next_line()) : ExperimentRecord();
  const std::string_view header = next_line();
  const auto columns =
      std::min(static_cast<std::size_t>(std::ranges::count(header, ',')) + 1, kColumnNames.size());
  if (columns < columns_written_by(record.version) || header != csv_header(columns))
    throw std::out_of_range("its header row is missing or was changed");
  while (!text.empty() && !record.finished) {
    const std::string_view line = next_line();
    record.finished = line == kShardClosing;
    if (record.finished) break;
    std::optional<Row> row = Row::from_csv(line, columns);
    // A run that was killed may end in the middle of a row.
    if (!row && text.empty()) break;
    if (!row) throw std::out_of_range("a row has the wrong number of cells");
    record.rows.push_back(std::move(*row));
  }
  if (!text.empty()) throw std::out_of_range("something follows its last line");
  return record;
}

}  // namespace lc
