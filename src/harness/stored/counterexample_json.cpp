#include "harness/stored/counterexample_json.hpp"

#include <array>
#include <optional>
#include <variant>

namespace lc {
namespace {

constexpr std::array<std::string_view, 5> kOperationNames = {"full", "step", "remove-role",
                                                             "project", "refuse"};
constexpr std::array<std::string_view, 2> kSideNames = {"input", "output"};
constexpr std::array<std::string_view, 3> kBreakdownNames = {"crash", "timeout", "unreadable"};

Json event_json(const LostOrder::Event& event) {
  return {{"role", event.role},
          {"event", event.is_send ? "send" : "receive"},
          {"action", event.action},
          {"message", event.message}};
}

LostOrder::Event event_from(const Json& json) {
  return {text_field(json, "role"), field(json, "event") == "send", text_field(json, "action"),
          text_field(json, "message")};
}

struct EvidenceFields {
  Json operator()(std::monostate /*nothing*/) const { return Json::object(); }
  Json operator()(const Stranding& stranding) const { return {{"stranded", to_json(stranding)}}; }
  Json operator()(const Witness::StandardError& errors) const { return {{"stderr", errors.text}}; }
  Json operator()(const Witness::Difference& difference) const {
    return {{"semantics", kSemanticsNames[ordinal(difference.semantics)]},
            {"trace", difference.trace},
            {"only_in", kSideNames[ordinal(difference.only_in)]}};
  }
  Json operator()(const Witness::OtherOrder& other) const {
    return {{"other_order", other.sites}, {"other_output", other.output}};
  }
  Json operator()(const Witness::Departure& departure) const {
    return {{"expected", departure.expected}, {"clause", departure.clause}};
  }
  Json operator()(const Witness::MissedDuty& missed) const {
    return {{"trace", missed.trace}, {"duty", missed.duty}, {"instead", missed.instead}};
  }
  Json operator()(const LostOrder& lost) const {
    return {{"trace", lost.trace},
            {"earlier", event_json(lost.earlier)},
            {"later", event_json(lost.later)}};
  }
  Json operator()(const OtherStarter& starters) const {
    return {{"input_starter", starters.before}, {"output_starter", starters.after}};
  }
};

Witness::Evidence evidence_from(const Json& json) {
  if (json.contains("earlier"))
    return LostOrder{field(json, "trace"), event_from(field(json, "earlier")),
                     event_from(field(json, "later"))};
  if (json.contains("input_starter"))
    return OtherStarter{text_field(json, "input_starter"), text_field(json, "output_starter")};
  if (json.contains("duty"))
    return Witness::MissedDuty{field(json, "trace"), text_field(json, "duty"),
                               text_field(json, "instead")};
  if (json.contains("trace")) {
    return Witness::Difference{enum_from<Semantics>(field(json, "semantics"), kSemanticsNames),
                               field(json, "trace"),
                               enum_from<Side>(field(json, "only_in"), kSideNames)};
  }
  if (json.contains("stranded")) {
    const Json& stranded = field(json, "stranded");
    const auto case_at = [&](std::size_t k) {
      return Stranding::Case{field(stranded, "traces").at(k), field(stranded, "duties").at(k)};
    };
    return Stranding{text_field(stranded, "role"),
                     text_field(stranded, "declaration"),
                     {case_at(0), case_at(1)},
                     stranded.contains("remark") ? text_field(stranded, "remark") : ""};
  }
  if (json.contains("other_order"))
    return Witness::OtherOrder{field(json, "other_order"), text_field(json, "other_output")};
  if (json.contains("expected"))
    return Witness::Departure{text_field(json, "expected"), text_field(json, "clause")};
  if (json.contains("stderr")) return Witness::StandardError{text_field(json, "stderr")};
  return {};
}

}  // namespace

Json to_json(const Counterexample& found) {
  const Failure& failure = found.failure;
  Json json = {{"property", failure.property},
               {"input", found.input},
               {"output", failure.output},
               {"size", found.size},
               {"original_size", found.original_size},
               {"fully_shrunk", found.fully_shrunk},
               {"operation", kOperationNames[ordinal(failure.operation)]}};
  if (failure.operation == Operation::Step)
    json.update({{"site", failure.site}, {"site_action", failure.target}});
  if (failure.operation == Operation::RoleRemoval) json["role"] = failure.target;
  if (failure.operation == Operation::LocalType && !failure.breakdown)
    json.update({{"role", failure.target}, {"local", failure.local}});
  if (!failure.reached.empty()) json["reached"] = failure.reached;
  if (failure.breakdown) json["breakdown"] = kBreakdownNames.at(ordinal(*failure.breakdown));
  json["reason"] = failure.witness.reason;
  if (!failure.witness.kind.empty()) json["kind"] = failure.witness.kind;
  add_evidence(failure.witness.evidence, json);
  if (!found.file.empty()) json["file"] = found.file;
  if (found.case_number) json["case"] = *found.case_number;
  if (found.occurrences) json["occurrences"] = *found.occurrences;
  if (found.is_universal) json["fails_on_every_input"] = true;
  json["reproduce"] = found.reproduce;
  return json;
}

Json to_json(const Stranding& stranding) {
  Json json{{"role", stranding.role},
            {"declaration", stranding.declaration},
            {"traces", Json::array({stranding.cases[0].trace, stranding.cases[1].trace})},
            {"duties", Json::array({stranding.cases[0].duty, stranding.cases[1].duty})}};
  if (!stranding.remark.empty()) json["remark"] = stranding.remark;
  return json;
}

Json to_json(const std::vector<Counterexample>& counterexamples) {
  Json all = Json::array();
  for (const Counterexample& each : counterexamples) all.push_back(to_json(each));
  return all;
}

void add_evidence(const Witness::Evidence& evidence, Json& json) {
  json.update(std::visit(EvidenceFields(), evidence));
}

Counterexample counterexample_from(const Json& json) {
  Counterexample result{{text_field(json, "property"),
                         enum_from<Operation>(field(json, "operation"), kOperationNames),
                         json.value("site", std::size_t{0}),
                         json.value("site_action", json.value("role", "")),
                         text_field(json, "output"),
                         {text_field(json, "reason"), evidence_from(json), json.value("kind", "")}},
                        text_field(json, "input"),
                        static_cast<std::size_t>(number_field(json, "size")),
                        static_cast<std::size_t>(number_field(json, "original_size")),
                        field(json, "fully_shrunk"),
                        json.value("file", ""),
                        std::nullopt,
                        text_field(json, "reproduce")};
  if (json.contains("breakdown"))
    result.failure.breakdown =
        enum_from<Breakdown::Type>(field(json, "breakdown"), kBreakdownNames);
  result.is_universal = json.value("fails_on_every_input", false);
  result.failure.local = json.value("local", "");
  result.failure.reached = json.value("reached", "");
  if (json.contains("occurrences")) result.occurrences = number_field(json, "occurrences");
  if (json.contains("case")) result.case_number = number_field(json, "case");
  return result;
}

}  // namespace lc
