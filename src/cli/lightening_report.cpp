#include "cli/lightening_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/wording.hpp"
#include "syntax/action.hpp"
#include "syntax/spelling.hpp"

namespace lc::cli {
namespace {

struct ReasonText {
  std::string_view name;
  std::string_view words;
};

// In the order of KeptSite::Reason.
constexpr std::array<ReasonText, ordinal(KeptSite::Reason::Count)> kReasons = {{
    {"needed", "the receiver needs it"},
    {"no-way-found", "no projectable result was found without it"},
    {"receiver-goes-on", "no dismissal, since the receiver has more to do"},
    {"no-alternative", "no dismissal, since nothing more could have come in its place"},
    {"orders-later-messages", "a dismissal, but later messages may depend on it"},
    {"does-not-pay", "a dismissal, but no way was found to erase it that pays for itself"},
    {"other-step", "not this step's"},
}};

std::size_t declarations_added(const Analysed& input, const Analysed& output) {
  return output.protocol().declarations().size() - input.protocol().declarations().size();
}

std::string list_of(const Analysed& input, const std::vector<NodeId>& sites) {
  constexpr std::size_t kMostListed = 6;
  std::string list;
  for (std::size_t k = 0; k < std::min(sites.size(), kMostListed); ++k) {
    list.append(k == 0 ? "" : ", ").append(spell_signal(input.protocol(), sites[k]));
  }
  if (sites.size() > kMostListed)
    list += fmt::format(" and {} more (--json lists all)", sites.size() - kMostListed);
  return list;
}

Json site_json(const Analysed& input, NodeId site) {
  return {{"site", input.site_number(site)}, {"action", spell_signal(input.protocol(), site)}};
}

}  // namespace

std::vector<NodeId> removed_sites(const Analysed& input, const std::vector<KeptSite>& kept) {
  std::vector<NodeId> removed;
  auto next_kept = kept.begin();
  for (const NodeId site : input.sites()) {
    if (next_kept != kept.end() && next_kept->site == site) {
      ++next_kept;
    } else {
      removed.push_back(site);
    }
  }
  return removed;
}

std::string account_in_words(const Analysed& input, const Analysed& output,
                             const std::vector<KeptSite>& kept) {
  if (input.sites().empty()) return "no sites, so nothing to erase";
  const std::vector<NodeId> removed = removed_sites(input, kept);
  std::string text =
      fmt::format("erased {} of {}", removed.size(), count_of(input.sites().size(), "site"));
  if (const std::size_t added = declarations_added(input, output); added > 0)
    text += ", adding " + count_of(added, "declaration");
  if (!removed.empty()) text += ": " + list_of(input, removed);
  std::array<std::vector<NodeId>, kReasons.size()> by_reason;
  for (const KeptSite& each : kept) by_reason[ordinal(each.reason)].push_back(each.site);
  for (std::size_t reason = 0; reason < kReasons.size(); ++reason) {
    if (by_reason[reason].empty()) continue;
    text += fmt::format("\nkept {}: {}", list_of(input, by_reason[reason]), kReasons[reason].words);
  }
  return text;
}

void add_account(const Analysed& input, const Analysed& output, const std::vector<KeptSite>& kept,
                 Json& result) {
  result["removed"] = input.sites().size() - kept.size();
  result["kept"] = kept.size();
  result["declarations_added"] = declarations_added(input, output);
  Json& removed_list = result["removed_sites"] = Json::array();
  for (const NodeId site : removed_sites(input, kept))
    removed_list.push_back(site_json(input, site));
  Json& kept_list = result["kept_sites"] = Json::array();
  const Protocol& protocol = input.protocol();
  for (const KeptSite& each : kept) {
    Json& entry = kept_list.emplace_back(site_json(input, each.site));
    const bool is_needed = each.reason == KeptSite::Reason::Needed;
    entry["needed_by"] =
        is_needed ? Json(protocol.names().roles[protocol[each.site].receiver()]) : Json();
    entry["reason"] = kReasons[ordinal(each.reason)].name;
  }
}

}  // namespace lc::cli
