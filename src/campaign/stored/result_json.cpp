#include "campaign/stored/result_json.hpp"

namespace lc {
namespace {

constexpr std::array<std::string_view, 3> kOperationNames = {"full", "step", "remove-role"};
constexpr std::array<std::string_view, 2> kSideNames = {"input", "output"};
constexpr std::array<std::string_view, 3> kBreakdownNames = {"crash", "timeout", "unreadable"};
constexpr std::array<std::string_view, 3> kEndingNames = {"finished", "out-of-time", "interrupted"};

template <class Enum, std::size_t Count>
Enum enum_from(const Json& json, const std::array<std::string_view, Count>& names) {
  const std::optional<Enum> value = value_named<Enum>(names, json.get<std::string>());
  if (!value) throw std::out_of_range("unknown value " + json.dump());
  return *value;
}

template <class Enum, std::size_t Count>
Json tally_json(const Tally<Enum>& tally, const std::array<std::string_view, Count>& names) {
  Json json = Json::object();
  for (std::size_t i = 0; i < Count; ++i) json[std::string(names[i])] = tally[id_at<Enum>(i)];
  return json;
}

template <class Enum, std::size_t Count>
void read_tally(const Json& json, const std::array<std::string_view, Count>& names,
                Tally<Enum>& tally) {
  for (std::size_t i = 0; i < Count; ++i)
    tally[id_at<Enum>(i)] = whole_number_from(json.at(std::string(names[i])));
}

Json statistics_json(const Statistics& statistics) {
  Json json = tally_json(statistics.counters, kCounterNames);
  json["clauses"] = tally_json(statistics.clauses, kClauseNames);
  json["rules"] = tally_json(statistics.rules, kRuleNames);
  return json;
}

void add_witness(const Witness& witness, Json& json) {
  json["reason"] = witness.reason;
  if (!witness.kind.empty()) json["kind"] = witness.kind;
  if (witness.difference) {
    json["semantics"] = kSemanticsNames[ordinal(witness.difference->semantics)];
    json["trace"] = witness.difference->trace;
    json["only_in"] = kSideNames[ordinal(witness.difference->only_in)];
  }
  if (witness.stranding) json["stranded"] = to_json(*witness.stranding);
  if (witness.other_order) {
    json["other_order"] = witness.other_order->sites;
    json["other_output"] = witness.other_order->output;
  }
  if (witness.standard_error) json["stderr"] = *witness.standard_error;
}

Witness witness_from(const Json& json) {
  Witness witness{.reason = json.at("reason"), .kind = json.value("kind", "")};
  if (json.contains("trace")) {
    witness.difference = {enum_from<Semantics>(json.at("semantics"), kSemanticsNames),
                          json.at("trace"), enum_from<Side>(json.at("only_in"), kSideNames)};
  }
  if (json.contains("stranded")) {
    const Json& stranded = json.at("stranded");
    const auto case_at = [&](std::size_t k) {
      return Stranding::Case{stranded.at("traces").at(k), stranded.at("duties").at(k)};
    };
    witness.stranding = {stranded.at("role"), stranded.at("declaration"), {case_at(0), case_at(1)}};
  }
  if (json.contains("other_order"))
    witness.other_order = {json.at("other_order"), json.at("other_output")};
  if (json.contains("stderr")) witness.standard_error = json.at("stderr");
  return witness;
}

Json counterexamples_json(const std::vector<Counterexample>& counterexamples) {
  Json all = Json::array();
  for (const Counterexample& each : counterexamples) {
    const Failure& failure = each.failure;
    Json json = {{"property", name_of(failure.property)},
                 {"input", each.input},
                 {"output", failure.output},
                 {"size", each.size},
                 {"original_size", each.original_size},
                 {"fully_shrunk", each.fully_shrunk},
                 {"operation", kOperationNames[ordinal(failure.operation)]}};
    if (failure.operation == Operation::Step)
      json.update({{"site", failure.site}, {"site_action", failure.target}});
    if (failure.operation == Operation::RoleRemoval) json["role"] = failure.target;
    if (failure.breakdown) json["breakdown"] = kBreakdownNames.at(ordinal(*failure.breakdown));
    add_witness(failure.witness, json);
    if (!each.file.empty()) json["file"] = each.file;
    if (each.case_number) json["case"] = *each.case_number;
    if (each.occurrences) json["occurrences"] = *each.occurrences;
    json["reproduce"] = each.reproduce;
    all.push_back(std::move(json));
  }
  return all;
}

Counterexample counterexample_from(const Json& json) {
  Counterexample result{
      {enum_from<Property>(json.at("property"), kPropertyNames),
       enum_from<Operation>(json.at("operation"), kOperationNames),
       json.value("site", std::size_t{0}), json.value("site_action", json.value("role", "")),
       json.at("output"), witness_from(json)},
      json.at("input"),
      json.at("size"),
      json.at("original_size"),
      json.at("fully_shrunk"),
      json.value("file", ""),
      std::nullopt,
      json.at("reproduce")};
  if (json.contains("breakdown"))
    result.failure.breakdown = enum_from<Breakdown::Type>(json.at("breakdown"), kBreakdownNames);
  if (json.contains("occurrences")) result.occurrences = whole_number_from(json.at("occurrences"));
  if (json.contains("case")) result.case_number = whole_number_from(json.at("case"));
  return result;
}

}  // namespace

Json json_result(std::string_view command) {
  return {{"schema", kJsonSchema}, {"command", command}};
}

std::string json_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::uint64_t whole_number_from(const Json& json) {
  if (!json.is_number_unsigned()) throw std::out_of_range("expected a whole number");
  return json;
}

Json to_json(const Stranding& stranding) {
  return {{"role", stranding.role},
          {"declaration", stranding.declaration},
          {"traces", Json::array({stranding.cases[0].trace, stranding.cases[1].trace})},
          {"duties", Json::array({stranding.cases[0].duty, stranding.cases[1].duty})}};
}

Json to_json(const std::vector<Property>& properties) {
  Json json = Json::array();
  for (const Property property : properties) json.push_back(name_of(property));
  return json;
}

Json to_json(const Shard& shard) { return {{"index", shard.index}, {"count", shard.count}}; }

Shard shard_from(const Json& json) {
  const std::uint64_t index = whole_number_from(json.at("index"));
  const std::uint64_t count = whole_number_from(json.at("count"));
  if (index == 0 || index > count || count > kMostShards)
    throw std::out_of_range("impossible shard");
  return {static_cast<std::uint32_t>(index), static_cast<std::uint32_t>(count)};
}

Json to_json(const RunResult& result) {
  Json json = json_result(result.command);
  json["verdict"] = kVerdictNames[ordinal(result.verdict())];
  if (!result.doubt().empty()) json["reason"] = result.doubt();
  json["cases"] = result.statistics.counters[Counter::Cases];
  json["seed"] = result.seed;
  json["counterexamples"] = counterexamples_json(result.counterexamples);
  json["properties"] = to_json(result.properties);
  json["options"] = result.options;
  json["version"] = result.version;
  if (result.planned_cases) json["planned_cases"] = *result.planned_cases;
  if (!result.count_by_size.empty()) json["count_by_size"] = result.count_by_size;
  if (result.shard) json["shard"] = to_json(*result.shard);
  json["keep_going"] = result.keeps_going;
  json["ending"] = kEndingNames[ordinal(result.ending)];
  json["replayed"] = result.replayed;
  if (result.replayed_unchecked > 0) json["replayed_unchecked"] = result.replayed_unchecked;
  json["statistics"] = statistics_json(result.statistics);
  json["seconds"] = result.seconds;
  return json;
}

RunResult run_result_from(const Json& json) {
  RunResult result;
  result.command = json.at("command");
  result.options = json.at("options");
  result.version = json.at("version");
  result.seed = whole_number_from(json.at("seed"));
  for (const Json& name : json.at("properties"))
    result.properties.push_back(enum_from<Property>(name, kPropertyNames));
  if (json.contains("planned_cases"))
    result.planned_cases = whole_number_from(json.at("planned_cases"));
  result.count_by_size = json.value("count_by_size", std::vector<std::uint64_t>());
  if (json.contains("shard")) result.shard = shard_from(json.at("shard"));
  read_tally(json.at("statistics"), kCounterNames, result.statistics.counters);
  read_tally(json.at("statistics").at("clauses"), kClauseNames, result.statistics.clauses);
  read_tally(json.at("statistics").at("rules"), kRuleNames, result.statistics.rules);
  result.keeps_going = json.at("keep_going");
  result.replayed = whole_number_from(json.at("replayed"));
  if (json.contains("replayed_unchecked"))
    result.replayed_unchecked = whole_number_from(json.at("replayed_unchecked"));
  for (const Json& each : json.at("counterexamples"))
    result.counterexamples.push_back(counterexample_from(each));
  result.ending = enum_from<RunResult::Ending>(json.at("ending"), kEndingNames);
  result.seconds = json.at("seconds");
  return result;
}

Json to_json(std::string_view command, const Verification& verification) {
  Json json = json_result(command);
  json["verdict"] = kVerdictNames[ordinal(verification.verdict())];
  json["counterexamples"] = counterexamples_json(verification.counterexamples());
  json["files"] = Json::array();
  for (const FileResult& file : verification.files) {
    Json entry = {{"file", file.file}, {"verdict", kVerdictNames[ordinal(file.verdict())]}};
    if (file.error) {
      entry["error"] = file.error->message;
    } else {
      entry.update({{"size", file.size},
                    {"sites", file.sites},
                    {"properties", to_json(file.properties)},
                    {"sampled", !file.remark.empty()}});
    }
    if (!file.doubt.empty()) entry["reason"] = file.doubt;
    json["files"].push_back(std::move(entry));
  }
  json["statistics"] = statistics_json(verification.statistics);
  return json;
}

}  // namespace lc
