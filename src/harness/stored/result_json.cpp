#include "harness/stored/result_json.hpp"

#include <stdexcept>

#include "base/support/numbers.hpp"

namespace lc {
namespace {

constexpr std::array<std::string_view, 3> kEndingNames = {"finished", "out-of-time", "interrupted"};

template <class Enum>
Json tally_json(const Tally<Enum>& tally, std::span<const std::string_view> names) {
  Json json = Json::object();
  for (std::size_t i = 0; i < names.size(); ++i)
    json[std::string(names[i])] = tally[id_at<Enum>(i)];
  return json;
}

template <class Enum, std::size_t Count>
void read_tally(const Json& json, const std::array<std::string_view, Count>& names,
                Tally<Enum>& tally, std::size_t required = Count) {
  for (std::size_t i = 0; i < Count; ++i) {
    if (i < required || json.contains(std::string(names[i])))
      tally[id_at<Enum>(i)] = number_field(json, names[i]);
  }
}

Json statistics_json(const Statistics& statistics) {
  Json json = tally_json(statistics.counters, kCounterNames);
  json["clauses"] = tally_json(statistics.clauses, kClauseNames);
  json["rules"] = tally_json(statistics.rules, kRuleNames);
  if (statistics.traits)
    json["kinds"] = tally_json(*statistics.traits, statistics.names_of_traits());
  if (statistics.depth > 0) json["depth"] = statistics.depth;
  for (const auto& [property, tally] : statistics.outcomes)
    json["properties"][property] = tally_json(tally, kPropertyStatusNames);
  return json;
}

Statistics statistics_from(const Json& json) {
  Statistics statistics;
  read_tally(json, kCounterNames, statistics.counters, ordinal(kFirstOptionalCounter));
  read_tally(field(json, "clauses"), kClauseNames, statistics.clauses);
  read_tally(field(json, "rules"), kRuleNames, statistics.rules);
  if (json.contains("kinds"))
    read_tally(field(json, "kinds"), kTraitNames, statistics.traits.emplace(), 0);
  if (json.contains("depth")) statistics.depth = number_field(json, "depth");
  if (!json.contains("properties")) return statistics;
  for (const auto& [name, tally] : field(json, "properties").items()) {
    read_tally(tally, kPropertyStatusNames, statistics.outcomes[name],
               ordinal(PropertyStatus::Unasked));
  }
  return statistics;
}

Json file_json(const FileResult& file) {
  Json json = {{"file", file.file}, {"verdict", kVerdictNames[ordinal(file.verdict())]}};
  if (!file.protocol.empty()) json["protocol"] = file.protocol;
  if (file.error) {
    json["error"] = file.error->message;
  } else {
    json.update({{"size", file.size},
                 {"sites", file.sites},
                 {"properties", file.properties},
                 {"sampled", !file.remark.empty()}});
  }
  if (!file.hidden.empty()) json["hidden"] = file.hidden;
  if (!file.skipped_by.empty()) json["skipped_by"] = file.skipped_by;
  if (!file.why_inconclusive.empty()) json["reason"] = file.why_inconclusive;
  return json;
}

void add_findings(const RunResult& result, Json& json) {
  json["counterexamples"] = to_json(result.counterexamples);
  if (result.asks_if_as_defined) {
    const std::optional<bool> as_defined = result.as_defined();
    json["as_defined"] = as_defined ? Json(*as_defined) : Json();
  }
  if (result.departure)
    json[result.statistics.is_about_projections() ? "refused" : "departure"] =
        to_json(*result.departure);
}

/// All that it takes to merge the result with others.
void add_search_fields(const SearchResult& result, Json& json) {
  json["properties"] = result.properties;
  json["options"] = result.options.text();
  json["version"] = result.version;
  if (result.planned_cases) json["planned_cases"] = *result.planned_cases;
  if (!result.count_by_size.empty()) json["count_by_size"] = result.count_by_size;
  if (result.shard) json["shard"] = to_json(*result.shard);
  if (result.skip) json["skip"] = *result.skip;
  json["keep_going"] = result.keeps_going;
  json["ending"] = kEndingNames[ordinal(result.ending)];
  json["replayed"] = result.replayed;
  if (result.replayed_unchecked > 0) json["replayed_unchecked"] = result.replayed_unchecked;
  if (!result.flake.empty()) json["flaky"] = result.flake;
  if (!result.advice.empty()) json["advice"] = result.advice;
}

}  // namespace

RecordedOptions options_from(const Json& json) {
  constexpr std::string_view kFlag = "--seed ";
  const std::string text = text_field(json, "options");
  const std::size_t end = std::min(text.find(' ', kFlag.size()), text.size());
  const std::optional<std::uint64_t> seed =
      text.starts_with(kFlag) ? whole_number(text.substr(kFlag.size(), end - kFlag.size()))
                              : std::nullopt;
  return {seed, seed ? text.substr(end) : ' ' + text};
}

Json to_json(const Shard& shard) { return {{"index", shard.index}, {"count", shard.count}}; }

Shard shard_from(const Json& json) {
  const std::uint64_t index = number_field(json, "index");
  const std::uint64_t count = number_field(json, "count");
  if (index == 0 || index > count || count > kMostShards)
    throw std::out_of_range("impossible shard");
  return {static_cast<std::uint32_t>(index), static_cast<std::uint32_t>(count)};
}

Json to_json(const SearchResult& result) {
  Json json = json_result(result.command);
  json["verdict"] = kVerdictNames[ordinal(result.verdict())];
  if (!result.why_inconclusive().empty()) json["reason"] = result.why_inconclusive();
  json["cases"] = result.statistics.counters[Counter::Cases];
  json["seed"] = result.options.seed.value_or(0);
  add_findings(result, json);
  add_search_fields(result, json);
  json["statistics"] = statistics_json(result.statistics);
  json["seconds"] = result.seconds;
  return json;
}

Json to_json(const FilesResult& result) {
  Json json = json_result(result.command);
  json["verdict"] = kVerdictNames[ordinal(result.verdict())];
  add_findings(result, json);
  for (const FileResult& file : result.files) json["files"].push_back(file_json(file));
  json["statistics"] = statistics_json(result.statistics);
  return json;
}

SearchResult search_result_from(const Json& json) {
  SearchResult result;
  result.command = text_field(json, "command");
  result.options = options_from(json);
  result.version = text_field(json, "version");
  const std::uint64_t seed = number_field(json, "seed");
  result.properties = field(json, "properties");
  if (json.contains("planned_cases")) result.planned_cases = number_field(json, "planned_cases");
  result.count_by_size = json.value("count_by_size", std::vector<std::uint64_t>());
  if (json.contains("shard")) result.shard = shard_from(field(json, "shard"));
  if (json.contains("skip")) result.skip = number_field(json, "skip");
  if (result.options.seed.value_or(seed) != seed)
    throw std::out_of_range("its seed is not the one in its options");
  result.statistics = statistics_from(field(json, "statistics"));
  result.flake = json.value("flaky", "");
  result.advice = json.value("advice", "");
  result.keeps_going = field(json, "keep_going");
  result.replayed = number_field(json, "replayed");
  if (json.contains("replayed_unchecked"))
    result.replayed_unchecked = number_field(json, "replayed_unchecked");
  for (const Json& each : field(json, "counterexamples"))
    result.counterexamples.push_back(counterexample_from(each));
  result.asks_if_as_defined = json.contains("as_defined");
  for (const char* const name : {"departure", "refused"}) {
    if (json.contains(name)) result.departure = counterexample_from(field(json, name));
  }
  result.ending = enum_from<SearchResult::Ending>(field(json, "ending"), kEndingNames);
  result.seconds = field(json, "seconds");
  return result;
}

}  // namespace lc
