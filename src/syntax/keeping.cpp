#include "syntax/keeping.hpp"

#include <fmt/format.h>

#include <memory>
#include <tuple>

#include "support/edit_distance.hpp"
#include "syntax/spelling.hpp"

namespace lc {
namespace {

template <class Visit>
void for_each_branch(const Protocol& protocol, Visit visit) {
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    if (!protocol[at].is(Kind::Interaction)) continue;
    for (const NodeId branch : protocol.children(at)) visit(protocol[at], branch);
  }
}

void set_sort(Protocol& protocol, NodeId branch, Sort sort) {
  protocol.replace(branch, protocol[branch].after({protocol[branch].message().label, sort}));
}

/// Whether the pattern matched.
bool keep_matches(const KeepPattern& pattern, Sort kept, Protocol& protocol) {
  const Vocabulary& names = protocol.names();
  const std::optional<Label> label = names.labels.find(pattern.label);
  bool matched = false;
  for_each_branch(protocol, [&](const Node& interaction, NodeId branch) {
    if (protocol[branch].message().label != label) return;
    if (pattern.roles && (names.roles[interaction.sender()] != pattern.roles->first ||
                          names.roles[interaction.receiver()] != pattern.roles->second)) {
      return;
    }
    matched = true;
    if (protocol[branch].message().sort == Sort::Unit) set_sort(protocol, branch, kept);
  });
  return matched;
}

}  // namespace

Keeper::Keeper(std::vector<KeepPattern> patterns) {
  for (KeepPattern& pattern : patterns) entries_.push_back({std::move(pattern)});
}

void Keeper::apply(Analysed& protocol) {
  if (entries_.empty()) return;
  const auto names = std::make_shared<Vocabulary>(protocol.protocol().names());
  const Sort kept = names->sorts.intern(kKeptSort);
  protocol.edit().set_names(names);
  matched_last_.clear();
  for (Entry& entry : entries_) {
    if (keep_matches(entry.pattern, kept, protocol.edit())) {
      entry.matched = true;
      matched_last_.push_back(entry.pattern);
    }
    if (!entry.matched) note_near_misses(protocol.protocol(), entry);
  }
  analyse_trusted(protocol);
}

void Keeper::note_near_misses(const Protocol& protocol, Entry& entry) {
  constexpr std::size_t kMostListed = 5;
  const Vocabulary& names = protocol.names();
  const KeepPattern& pattern = entry.pattern;
  std::set<std::tuple<Role, Role, Label>> messages;
  for_each_branch(protocol, [&](const Node& interaction, NodeId branch) {
    messages.emplace(interaction.sender(), interaction.receiver(),
                     protocol[branch].message().label);
  });
  for (const auto& [sender, receiver, label] : messages) {
    std::size_t distance = 2 * edit_distance(pattern.label, names.labels[label]);
    if (pattern.roles && *pattern.roles != std::pair(names.roles[sender], names.roles[receiver]))
      ++distance;
    entry.near_misses.emplace(
        distance, fmt::format("{}->{}:{}", spell_name(names.roles[sender]),
                              spell_name(names.roles[receiver]), spell_name(names.labels[label])));
    if (entry.near_misses.size() > kMostListed) entry.near_misses.erase(--entry.near_misses.end());
  }
}

Result<void> Keeper::check_all_matched() const {
  for (const Entry& entry : entries_) {
    if (entry.matched) continue;
    std::string nearest;
    for (const auto& [distance, message] : entry.near_misses) {
      // Past the nearest, a message with a much less similar label is only noise.
      if (distance > entry.near_misses.begin()->first + 2) break;
      nearest.append(nearest.empty() ? "; the nearest: " : ", ").append(message);
    }
    return bad_input(fmt::format("--keep '{}' matches no message{}", entry.pattern.text, nearest));
  }
  return {};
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
