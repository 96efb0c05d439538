#include "cli/diff_report.hpp"

#include <fmt/format.h>

#include "campaign/stored/counterexample_json.hpp"
#include "support/wording.hpp"
#include "syntax/spelling.hpp"
#include "text/encoding.hpp"

namespace lc::cli {
namespace {

std::string traces_in_words(const TraceChange& traces) {
  const auto& [removed, added] = traces.only_in;
  if (added && removed) return "traces were added and removed";
  if (!traces.parting)
    return traces.is_complete ? "the traces are the same" : "the traces may differ";
  return fmt::format("traces were {}{}", traces.is_complete ? "only " : "",
                     added ? "added" : "removed");
}

/// A long way is given by its two ends; `--json` has it whole.
std::string way_in_words(const Trace& way) {
  constexpr std::ptrdiff_t kEachEnd = 4;
  if (way.empty()) return "at the start";
  if (std::ssize(way) <= 2 * kEachEnd + 1) return "after " + spell_trace(way);
  return fmt::format(
      "after {} ... {} more ... {}", spell_trace({way.begin(), way.begin() + kEachEnd}),
      std::ssize(way) - 2 * kEachEnd, spell_trace({way.end() - kEachEnd, way.end()}));
}

std::string offers_in_words(const Parting::Offers& offers) {
  std::vector<std::string> words;
  words.reserve(offers.shown.size() + 1);
  for (const auto& [action, place] : offers.shown)
    words.push_back(
        fmt::format("{} ({})", action == kTick ? "ends" : action, place.line_in_words()));
  if (offers.count > words.size())
    words.push_back(fmt::format("{} more", offers.count - words.size()));
  return words.empty() ? "goes round for ever, with no message"
                       : fmt::format("{}", fmt::join(words, "\n      or "));
}

std::string stranding_in_words(const Stranding& stranding) {
  std::string text = fmt::format("  {} is newly stranded in {}: it cannot tell these apart\n",
                                 spell_name(stranding.role), spell_name(stranding.declaration));
  for (const Stranding::Case& each : stranding.cases)
    text += fmt::format("    {}, it must {}\n", way_in_words(each.trace), each.duty);
  return stranding.remark.empty() ? text : fmt::format("{}    {}\n", text, stranding.remark);
}

std::string roles_in_words(const ProtocolChange& change) {
  constexpr std::array<std::string_view, 6> kVerbs = {
      "", "fits", "breaks", "was added", "was removed", "is inconclusive"};
  std::string text;
  for (const RoleChange& role : change.roles) {
    if (role.type != RoleChange::Type::Same)
      text += fmt::format("  {} {}: {}\n", spell_name(role.role), kVerbs[ordinal(role.type)],
                          role.reason);
  }
  return text.empty() && change.traces.parting
             ? "  no role is affected: each one sees the same messages, in the same order\n"
             : text;
}

Json parting_as_json(const Parting& parting) {
  Json json{{"after", parting.way}};
  for (const Version version : kVersions) {
    Json& offers = json[version == Version::Old ? "old" : "new"] = Json::array();
    for (const auto& [action, place] : parting.offers[version].shown)
      offers.push_back({{"action", action}, {"place", place.line_in_words()}});
  }
  return json;
}

}  // namespace

std::string title_of(const ProtocolChange& change) {
  return change.protocol.empty() ? change.file
                                 : fmt::format("{}: {}", change.file, spell_name(change.protocol));
}

std::string headline_of(const ProtocolChange& change) {
  if (change.error) return "not compared: bad input";
  if (change.type == ProtocolChange::Type::Removed) return "breaking: the protocol was removed";
  if (!change.is_paired)
    return change.projectability == Projectability::Unprojectable ? "added; it is not projectable"
                                                                  : "added";
  return fmt::format("{}: {}{}{}",
                     change.breaks ? "breaking" : kProtocolChangeNames[ordinal(change.type)],
                     traces_in_words(change.traces),
                     change.lost_projectability ? "; it is no longer projectable" : "",
                     change.is_partial ? "; --max-states was hit, so there may be more" : "");
}

std::string describe(const ProtocolChange& change) {
  if (!change.is_a_change() && !change.is_in_doubt()) return "";
  std::string text = fmt::format("{}: {}\n", title_of(change), headline_of(change));
  if (const std::optional<Parting>& parting = change.traces.parting)
    text += fmt::format("  {}\n    old: {}\n    new: {}\n", way_in_words(parting->way),
                        offers_in_words(parting->offers.before),
                        offers_in_words(parting->offers.after));
  for (const Stranding& stranding : change.newly_stranded) text += stranding_in_words(stranding);
  return printable(text + roles_in_words(change));
}

Json change_as_json(const ProtocolChange& change) {
  Json json{{"file", change.file},
            {"protocol", change.protocol.empty() ? Json() : Json(change.protocol)},
            {"change", kProtocolChangeNames[ordinal(change.type)]},
            {"breaks", change.breaks},
            {"complete", !change.is_in_doubt()}};
  if (change.error) json["error"] = change.error->message;
  if (!change.is_paired) return json;
  json["projectable"] = change.projectability == Projectability::Inconclusive
                            ? Json()
                            : Json(change.projectability == Projectability::Projectable);
  json["roles"] = Json::array();
  for (const RoleChange& role : change.roles) {
    json["roles"].push_back(
        {{"role", role.role}, {"change", kRoleChangeNames[ordinal(role.type)]}});
    if (!role.reason.empty()) json["roles"].back()["reason"] = role.reason;
  }
  for (const Version version : kVersions) {
    const std::optional<Trace>& trace = change.traces.only_in[version];
    json[version == Version::Old ? "only_in_old" : "only_in_new"] = trace ? Json(*trace) : Json();
  }
  json["parting"] = change.traces.parting ? parting_as_json(*change.traces.parting) : Json();
  json["newly_stranded"] = Json::array();
  for (const Stranding& stranding : change.newly_stranded)
    json["newly_stranded"].push_back(to_json(stranding));
  return json;
}

}  // namespace lc::cli
