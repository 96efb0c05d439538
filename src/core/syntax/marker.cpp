#include "core/syntax/marker.hpp"

#include <fmt/format.h>

#include <memory>
#include <tuple>

#include "base/support/edit_distance.hpp"
#include "core/syntax/action.hpp"
#include "core/syntax/pattern_index.hpp"
#include "core/syntax/spelling.hpp"

namespace lc {
namespace {

template <class Visit>
void for_each_branch(const NamedTerms& protocol, Visit visit) {
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    if (!protocol[at].is(Kind::Interaction)) continue;
    for (const NodeId branch : protocol.children(at)) visit(protocol[at], branch);
  }
}

void set_sort(NamedTerms& protocol, NodeId branch, Sort sort) {
  protocol.replace(branch, protocol[branch].after({protocol[branch].message().label, sort}));
}

void note_near_misses(const NamedTerms& protocol, const MessagePattern& pattern,
                      std::set<std::pair<std::size_t, std::string>>& near_misses) {
  constexpr std::size_t kMostListed = 5;
  const Vocabulary& names = protocol.names();
  std::set<std::tuple<Role, Role, Label>> messages;
  for_each_branch(protocol, [&](const Node& interaction, NodeId branch) {
    messages.emplace(interaction.sender(), interaction.receiver(),
                     protocol[branch].message().label);
  });
  for (const auto& [sender, receiver, label] : messages) {
    std::size_t distance = 2 * edit_distance(pattern.label, names.labels[label]);
    if (pattern.roles && *pattern.roles != std::pair(names.roles[sender], names.roles[receiver]))
      ++distance;
    near_misses.emplace(distance, pattern_for(names, sender, receiver, label).text);
    if (near_misses.size() > kMostListed) near_misses.erase(--near_misses.end());
  }
}

}  // namespace

MessagePattern pattern_for(const Vocabulary& names, Role sender, Role receiver, Label label) {
  return {fmt::format("{}->{}:{}", spell_name(names.roles[sender]),
                      spell_name(names.roles[receiver]), spell_name(names.labels[label])),
          std::pair(names.roles[sender], names.roles[receiver]), names.labels[label]};
}

Marker::Marker(Marks marks)
    : marks_(std::move(marks)),
      keep_searches_(marks_.keep.size()),
      erase_searches_(marks_.erase.size()) {}

Result<void> Marker::apply(Graph& protocol) {
  if (marks_.keep.empty() && marks_.erase.empty()) return {};
  protocol.relabel([&](NamedTerms& terms) {
    const auto names = std::make_shared<Vocabulary>(terms.names());
    if (!marks_.erase.empty()) terms.set_site_rule(SiteRule::named(marks_.erase));
    const Sort kept = names->sorts.intern(kKeptSort);
    terms.set_names(names);
    if (!marks_.keep.empty()) keep(terms, kept);
  });
  Result<void> erasable = marks_.erase.empty() ? Result<void>() : check_erased(protocol);
  matched_last_ = {conclude(protocol.terms(), marks_.keep, keep_searches_),
                   conclude(protocol.terms(), marks_.erase, erase_searches_)};
  return erasable;
}

void Marker::keep(NamedTerms& protocol, Sort kept) {
  const PatternIndex index(marks_.keep, protocol.names());
  for_each_branch(protocol, [&](const Node& interaction, NodeId branch) {
    index.for_each_match(interaction, protocol[branch].message().label, [&](std::size_t position) {
      keep_searches_[position].matched_last = true;
      if (protocol[branch].message().sort == Sort::Unit) set_sort(protocol, branch, kept);
    });
  });
}

Result<void> Marker::check_erased(const Graph& input) {
  const NamedTerms& protocol = input.terms();
  const PatternIndex erased(marks_.erase, protocol.names());
  const PatternIndex kept(marks_.keep, protocol.names());
  Result<void> verdict;
  for_each_branch(protocol, [&](const Node& interaction, NodeId branch) {
    const Message message = protocol[branch].message();
    erased.for_each_match(interaction, message.label, [&](std::size_t position) {
      if (!input.is_site(branch - 1)) {
        if (input.is_reachable(protocol.declaration_of(branch)))
          erase_searches_[position].matched_a_choice = true;
        return;
      }
      erase_searches_[position].matched_last = true;
      const bool connects =
          interaction.is_connection() || protocol.names().sorts[message.sort] == kConnectSort;
      if (!verdict || (!connects && !kept.matches(interaction, message.label))) return;
      verdict = bad_input(
          fmt::format("--erase '{}' matches {}, which {}", marks_.erase[position].text,
                      spell_signal(protocol, branch - 1),
                      connects ? "is a connect, and so cannot go" : "--keep matches too"));
    });
  });
  return verdict;
}

std::vector<MessagePattern> Marker::conclude(const NamedTerms& protocol,
                                             const std::vector<MessagePattern>& patterns,
                                             std::vector<Search>& searches) {
  std::vector<MessagePattern> matched;
  bool has_missed = false;
  for (std::size_t k = 0; k < patterns.size(); ++k) {
    if (std::exchange(searches[k].matched_last, false)) {
      searches[k].matched = true;
      matched.push_back(patterns[k]);
    }
    // Only one pattern is ever reported.
    if (!searches[k].matched && !std::exchange(has_missed, true))
      note_near_misses(protocol, patterns[k], searches[k].near_misses);
  }
  return matched;
}

Result<void> Marker::check_matched(std::string_view option, const MessagePattern& pattern,
                                   const Search& search) {
  if (search.matched) return {};
  if (search.matched_a_choice) {
    return bad_input(fmt::format(
        "{} '{}' matches only branches of a choice, and those say which way the protocol goes",
        option, pattern.text));
  }
  std::string nearest;
  for (const auto& [distance, message] : search.near_misses) {
    // Past the nearest, a message with a much less similar label is only noise.
    if (distance > search.near_misses.begin()->first + 2) break;
    nearest.append(nearest.empty() ? "; the nearest: " : ", ").append(message);
  }
  return bad_input(fmt::format("{} '{}' matches no message{}", option, pattern.text, nearest));
}

Result<void> Marker::check_all_matched() const {
  Result<void> verdict;
  for (std::size_t k = 0; verdict && k < marks_.keep.size(); ++k)
    verdict = check_matched("--keep", marks_.keep[k], keep_searches_[k]);
  for (std::size_t k = 0; verdict && k < marks_.erase.size(); ++k)
    verdict = check_matched("--erase", marks_.erase[k], erase_searches_[k]);
  return verdict;
}

Analysed with_kept_messages_written(Analysed protocol) {
  const std::optional<Sort> kept = protocol.protocol().names().sorts.find(kKeptSort);
  if (!kept) return protocol;
  const auto names = std::make_shared<Vocabulary>(protocol.protocol().names());
  std::string name = "kept";
  while (names->sorts.find(name)) name += '\'';
  const Sort written = names->sorts.intern(name);
  Protocol& edited = protocol.edit();
  edited.set_names(names);
  for_each_branch(edited, [&](const Node&, NodeId branch) {
    if (edited[branch].message().sort == kept) set_sort(edited, branch, written);
  });
  return protocol;
}

}  // namespace lc
