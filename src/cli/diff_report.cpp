#include "cli/diff_report.hpp"

#include <fmt/format.h>

#include "base/support/wording.hpp"
#include "base/text/encoding.hpp"
#include "core/syntax/spelling.hpp"
#include "harness/stored/counterexample_json.hpp"

namespace lc::cli {
namespace {

const char* key_of(Version version) { return version == Version::Old ? "old" : "new"; }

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
  for (const auto& [action, gloss, place] : offers.shown)
    words.push_back(
        fmt::format("{}{} ({})", action == kTick ? "ends" : action, gloss, place.line_in_words()));
  if (offers.count > words.size())
    words.push_back(fmt::format("{} more", offers.count - words.size()));
  return words.empty() ? "goes round for ever, with no message" : joined(words, "\n      or ");
}

std::string stranding_in_words(const Stranding& stranding) {
  std::string text = fmt::format("  {} is newly stranded in {}: it cannot tell these apart\n",
                                 spell_name(stranding.role), spell_name(stranding.declaration));
  for (const Stranding::Case& each : stranding.cases)
    text += fmt::format("    {}, it must {}\n", way_in_words(each.trace), each.duty);
  return stranding.remark.empty() ? text : fmt::format("{}    {}\n", text, stranding.remark);
}

std::string details_in_words(const DetailLog& details) {
  std::string text;
  for (const DetailChange& detail : details.changes()) {
    std::string kind(kDetailKindNames[ordinal(detail.kind)]);
    std::ranges::replace(kind, '-', ' ');
    text += fmt::format("  {}\n", kind);
    for (const Version version : kVersions) {
      text += fmt::format("    {}: {} ({})\n", key_of(version),
                          detail.texts[version].empty() ? "none" : detail.texts[version],
                          detail.places[version].line_in_words());
    }
    if (!detail.cause.empty()) text += fmt::format("    for {}\n", detail.cause);
  }
  return details.has_left_some_out() ? text + "  further details differ\n" : text;
}

std::string names_in_words(const std::vector<std::string>& roles) {
  std::string text;
  for (std::size_t k = 0; k < roles.size(); ++k) {
    if (k > 0) text += k + 1 == roles.size() ? " and " : ", ";
    text += spell_name(roles[k]);
  }
  return text;
}

std::string plan_in_words(const ProtocolChange& change) {
  std::vector<std::string> breaking;
  std::vector<std::string> fitting;
  for (const RoleChange& role : change.behaviour.roles) {
    if (role.breaks()) breaking.push_back(role.role);
    if (role.type == RoleChange::Type::Fits) fitting.push_back(role.role);
  }
  if (breaking.empty() || change.is_partial || change.projectability != Projectability::Projectable)
    return "";
  const std::string then = fitting.empty() ? "" : ", then " + names_in_words(fitting);
  if (change.upgrade_first)
    return fmt::format("  to roll it out, upgrade {} first{}\n", names_in_words(breaking), then);
  return fmt::format("  to roll it out, {} must change{}{}\n", names_in_words(breaking),
                     breaking.size() == 1 ? "" : " together", then);
}

std::string roles_in_words(const ProtocolChange& change) {
  constexpr std::array<std::string_view, 6> kVerbs = {
      "", "fits", "breaks", "was added", "was removed", "is inconclusive"};
  static_assert(kVerbs.size() == kRoleChangeNames.size());
  const bool cannot_run = change.projectability == Projectability::Unprojectable;
  std::string text;
  for (const RoleChange& role : change.behaviour.roles) {
    if (!role.reason) continue;
    // No code is right for a protocol that cannot run.
    const bool is_moot = cannot_run && role.type == RoleChange::Type::Fits;
    text += fmt::format("  {} {}: {}\n", spell_name(role.role),
                        is_moot ? "differs" : kVerbs[ordinal(role.type)], role.reason->in_words());
  }
  if (text.empty() && change.behaviour.traces.parting)
    text = "  no role is affected: each one sees the same messages, in the same order\n";
  if (change.starter && change.renamed_roles.empty())
    text += fmt::format("  {} starts the protocol now, in place of {}\n",
                        spell_name(change.starter->after), spell_name(change.starter->before));
  return text + plan_in_words(change);
}

std::string outcome_in_words(const ProtocolChange& change) {
  if (change.error) return "not compared: bad input";
  if (change.type == ProtocolChange::Type::Removed) return "breaking: the protocol was removed";
  if (!change.is_paired)
    return change.projectability == Projectability::Unprojectable ? "added; it is not projectable"
                                                                  : "added";
  if (!change.is_a_change() && !change.is_incomplete()) return "same";
  return fmt::format("{}: {}{}{}{}",
                     change.breaks ? "breaking" : kProtocolChangeNames[ordinal(change.type)],
                     traces_in_words(change.behaviour.traces),
                     change.behaviour.details.changes().empty() ? "" : "; details differ",
                     change.lost_projectability ? "; it is no longer projectable" : "",
                     change.is_partial ? "; --max-states was hit, so there may be more" : "");
}

Json role_as_json(const RoleChange& role) {
  Json json{{"role", role.role}, {"change", kRoleChangeNames[ordinal(role.type)]}};
  if (!role.reason) return json;
  const std::optional<Place>& place = role.reason->place;
  json.update({{"reason", role.reason->in_words()},
               {"kind", role.reason->kind},
               {"file", place ? Json(place->file) : Json()},
               {"line", place ? Json(place->line) : Json()}});
  return json;
}

Json detail_as_json(const DetailChange& detail) {
  Json json{{"kind", kDetailKindNames[ordinal(detail.kind)]}};
  for (const Version version : kVersions) {
    json[key_of(version)] = {
        {"text", detail.texts[version].empty() ? Json() : Json(detail.texts[version])},
        {"file", detail.places[version].file},
        {"line", detail.places[version].line}};
  }
  if (!detail.cause.empty()) json["cause"] = detail.cause;
  return json;
}

Json parting_as_json(const Parting& parting) {
  Json json{{"after", parting.way}};
  for (const Version version : kVersions) {
    Json& offers = json[key_of(version)] = Json::array();
    for (const auto& [action, gloss, place] : parting.offers[version].shown)
      offers.push_back({{"action", action}, {"place", place.line_in_words()}});
  }
  return json;
}

}  // namespace

std::string title_of(const ReportedChange& change) {
  return on_one_line(change.file) +
         (change.protocol.empty() ? "" : ": " + spell_name(change.protocol));
}

std::string headline_of(const ReportedChange& change) {
  std::string text = outcome_in_words(change);
  if (change.old_file) text += "; moved from " + on_one_line(*change.old_file);
  if (change.old_protocol) text += "; renamed from " + spell_name(*change.old_protocol);
  return change.is_accepted ? text + " (accepted)" : text;
}

std::string describe(const ReportedChange& change) {
  if (!change.is_a_change() && !change.is_incomplete() && !change.old_file && !change.old_protocol)
    return "";
  std::string text = fmt::format("{}: {}\n", title_of(change), headline_of(change));
  for (const auto& [before, after] : change.renamed_roles)
    text += fmt::format("  the role {} was renamed to {}\n", spell_name(before), spell_name(after));
  if (const std::optional<Parting>& parting = change.behaviour.traces.parting)
    text += fmt::format("  {}\n    old: {}\n    new: {}\n", way_in_words(parting->way),
                        offers_in_words(parting->offers.before),
                        offers_in_words(parting->offers.after));
  text += details_in_words(change.behaviour.details);
  for (const Stranding& stranding : change.newly_stranded) text += stranding_in_words(stranding);
  return printable(text + roles_in_words(change));
}

Json change_as_json(const ReportedChange& change) {
  Json json{{"file", change.file},
            {"protocol", change.protocol.empty() ? Json() : Json(change.protocol)},
            {"change", kProtocolChangeNames[ordinal(change.type)]},
            {"breaks", change.breaks},
            {"complete", !change.is_incomplete()},
            {"accepted", change.is_accepted},
            {"accept", change.accept.empty() ? Json() : Json(change.accept)}};
  if (change.old_file) json["moved_from"] = *change.old_file;
  if (change.old_protocol) json["renamed_from"] = *change.old_protocol;
  if (change.is_unreadable) json["unreadable"] = true;
  if (change.error) json["error"] = change.error->message;
  if (!change.is_paired && (change.error || change.type != ProtocolChange::Type::Added))
    return json;
  json["projectable"] = change.projectability == Projectability::Inconclusive
                            ? Json()
                            : Json(change.projectability == Projectability::Projectable);
  if (!change.is_paired) return json;
  for (const auto& [before, after] : change.renamed_roles)
    json["renamed_roles"].push_back({{"old", before}, {"new", after}});
  json["roles"] = Json::array();
  for (const RoleChange& role : change.behaviour.roles) json["roles"].push_back(role_as_json(role));
  json["upgrade_first"] = change.upgrade_first ? Json(*change.upgrade_first) : Json();
  json["details"] = Json::array();
  for (const DetailChange& detail : change.behaviour.details.changes())
    json["details"].push_back(detail_as_json(detail));
  json["starter"] = change.starter
                        ? Json{{"old", change.starter->before}, {"new", change.starter->after}}
                        : Json();
  for (const Version version : kVersions) {
    const std::optional<Trace>& trace = change.behaviour.traces.only_in[version];
    json[version == Version::Old ? "only_in_old" : "only_in_new"] = trace ? Json(*trace) : Json();
  }
  json["parting"] =
      change.behaviour.traces.parting ? parting_as_json(*change.behaviour.traces.parting) : Json();
  json["newly_stranded"] = Json::array();
  for (const Stranding& stranding : change.newly_stranded)
    json["newly_stranded"].push_back(to_json(stranding));
  return json;
}

}  // namespace lc::cli
