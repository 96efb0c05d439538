#include "cli/lightening_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/support/shell.hpp"
#include "base/support/wording.hpp"
#include "core/syntax/action.hpp"
#include "core/syntax/marker.hpp"
#include "core/syntax/spelling.hpp"
#include "harness/stored/counterexample_json.hpp"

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
    {"no-alternative",
     "no dismissal, since it calls off no work: the receiver always gets this or another last "
     "word, as with buy() or cancel()"},
    {"orders-later-messages", "a dismissal, but later messages may depend on it"},
    {"does-not-pay", "a dismissal, but no way was found to erase it that pays for itself"},
    {"out-of-budget", "the search for a way to erase it ran out of its budget"},
    {"tells-starter",
     "a dismissal, but to the role that started the protocol, which is owed the outcome"},
    {"other-step", "not this step's"},
}};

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

std::string suggestions_in_words(const Suggestions& suggestions) {
  constexpr std::size_t kMostLists = 4;
  constexpr std::size_t kLongestList = 10;
  std::string text;
  std::size_t shown = 0;
  for (const std::vector<MessagePattern>& list : suggestions.lists) {
    if (shown == kMostLists || list.size() > kLongestList) continue;
    text +=
        shown++ == 0
            ? "\nif these only say that nothing will come, each line has been tried and works:\n "
            : "\n ";
    text += ' ' + as_options(list);
  }
  if (shown < suggestions.lists.size())
    text += fmt::format("\n--json has {} for --erase",
                        count_of(suggestions.lists.size() - shown, "further list"));
  if (suggestions.is_too_large)
    text +=
        "\nno lists for --erase were looked for: this protocol is past the budget for suggestions";
  if (suggestions.untried > 0)
    text += fmt::format("\nthe budget for suggestions ran out, with {} left",
                        count_of(suggestions.untried, "role"));
  return text;
}

std::string what_is_left(const Account& account) {
  std::string text;
  if (account.untried_cuts > 0) {
    text += fmt::format("\n{} may be needless, since the budget for trying that ran out",
                        count_of(account.untried_cuts, "new declaration"));
  }
  if (account.signals_in_loops > 0) {
    text += fmt::format("\nleft {} inside loops, which only --erase removes{}",
                        count_of(account.signals_in_loops, "signal"),
                        account.suggestions ? "" : "; --algorithm faithful suggests which");
  }
  return account.suggestions ? text + suggestions_in_words(*account.suggestions) : text;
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

std::string account_in_words(const Analysed& input, const Account& account) {
  if (input.sites().empty())
    return (account.signals_in_loops == 0 ? "no sites, so nothing to erase" : "erased nothing") +
           what_is_left(account);
  const std::vector<KeptSite>& kept = account.kept;
  const std::vector<NodeId> removed = removed_sites(input, kept);
  std::string text =
      fmt::format("erased {} of {}", removed.size(), count_of(input.sites().size(), "site"));
  if (const std::size_t added = account.declarations_added; added > 0)
    text += ", adding " + count_of(added, "declaration");
  if (!removed.empty()) text += ": " + list_of(input, removed);
  std::array<std::vector<NodeId>, kReasons.size()> by_reason;
  for (const KeptSite& each : kept) by_reason[ordinal(each.reason)].push_back(each.site);
  for (std::size_t reason = 0; reason < kReasons.size(); ++reason) {
    if (by_reason[reason].empty()) continue;
    text += fmt::format("\nkept {}: {}", list_of(input, by_reason[reason]), kReasons[reason].words);
  }
  return text + what_is_left(account);
}

std::string abandonment_in_words(const Analysed& input, std::span<const NodeId> sites,
                                 bool is_named_by_user) {
  const Protocol& protocol = input.protocol();
  std::set<std::string> roles;
  std::set<std::string> messages;
  for (const NodeId site : sites) {
    const Node& node = protocol[site];
    roles.insert(spell_name(protocol.names().roles[node.receiver()]));
    messages.insert(shell_quoted(pattern_for(protocol.names(), node.sender(), node.receiver(),
                                             protocol.first_message(site).label)
                                     .text));
  }
  std::vector<std::string> options;
  options.reserve(messages.size());
  for (const std::string& message : messages)
    options.push_back(is_named_by_user ? message : "--keep " + message);
  constexpr std::size_t kMostListed = 10;
  const std::size_t left_out = options.size() - std::min(options.size(), kMostListed);
  options.resize(options.size() - left_out);
  return fmt::format(
      "warning: {} {} already acted, and will not learn the outcome; if that matters, {} {}{}",
      first_few(std::vector(roles.begin(), roles.end())), roles.size() == 1 ? "has" : "have",
      is_named_by_user ? "do not erase" : "give", joined(options, " "),
      left_out == 0 ? "" : fmt::format(" and {} more", left_out));
}

void add_account(const Analysed& input, const Account& account, Json& result) {
  const std::vector<KeptSite>& kept = account.kept;
  result["removed"] = input.sites().size() - kept.size();
  result["kept"] = kept.size();
  result["declarations_added"] = account.declarations_added;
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
  result["declarations_untried"] = account.untried_cuts;
  result["signals_in_loops"] = account.signals_in_loops;
  Json& lists = result["suggestions"] = Json::array();
  if (!account.suggestions) return;
  for (const std::vector<MessagePattern>& list : account.suggestions->lists)
    lists.push_back(as_json(list));
}

std::string as_options(const std::vector<MessagePattern>& list) {
  std::string text;
  for (const MessagePattern& pattern : list)
    text.append(text.empty() ? "--erase " : " --erase ").append(shell_quoted(pattern.text));
  return text;
}

Json as_json(const std::vector<MessagePattern>& list) {
  Json texts = Json::array();
  for (const MessagePattern& pattern : list) texts.push_back(pattern.text);
  return texts;
}

void add_obstacle(const Analysed& input, const Erasure& erasure, Json& result) {
  // In the order of Erasure::outcome.
  constexpr std::array<std::string_view, 6> kObstacles = {
      "", "budget", "empty-loop", "projectable", "order", "order"};
  result["obstacle"] = kObstacles.at(erasure.outcome.index());
  result["reason"] = describe(erasure, input);
  std::visit(
      [&]<class Outcome>(const Outcome& outcome) {
        if constexpr (std::is_constructible_v<Witness::Evidence, Outcome>)
          add_evidence(outcome, result);
      },
      erasure.outcome);
}

}  // namespace lc::cli
