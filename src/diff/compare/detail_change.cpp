// A detail is compared as its tokens, at each place that one trace reaches on both sides. Past the
// point where the traces part, that finds nothing, so a second walk goes along each role's view. An
// event of a view stands for several branches, so there the two sides must have the same set of
// messages, and pass the same set of details before the role's next message. Sets forget the order,
// which can hide nothing: the protocol has changed already, and a role is blamed for any detail
// that only one side has.
#include "diff/compare/detail_change.hpp"

#include <algorithm>

#include "base/support/enumerations.hpp"
#include "base/support/wording.hpp"
#include "scribble/reading/modules.hpp"

namespace lc {
namespace {

std::vector<DetailUse> sorted(std::vector<DetailUse> all) {
  std::ranges::stable_sort(all, comes_before);
  return all;
}

/// The names of the payloads that these details of a message are about.
std::set<std::string_view> names_under(const std::vector<DetailUse>& details,
                                       const scribble::Program& program,
                                       const scribble::Signature& signature) {
  std::set<std::string_view> names;
  for (const DetailUse& stated : details) {
    if (!stated.payload) return names_of(program, signature);
    if (*stated.payload >= signature.payload.size()) continue;
    if (const std::optional<scribble::Symbol> name = signature.payload[*stated.payload].name)
      names.insert(program.symbols[*name]);
  }
  return names;
}

/// Empty for all.
std::set<std::string> roles_concerned_by(const OldAndNew<std::span<const DetailUse>>& lists) {
  std::set<std::string> roles;
  for (const Version version : kVersions) {
    for (const DetailUse& stated : lists[version]) {
      if (stated.roles == nullptr) return {};
      roles.insert(stated.roles->begin(), stated.roles->end());
    }
  }
  return roles;
}

Place place_after(const Places& places, NodeId branch) {
  return branch == NodeId::First ? places.of_heading() : places.of_branch(branch);
}

}  // namespace

DetailComparer::DetailComparer(const OldAndNew<NormalForm>& forms, std::uint64_t max_states)
    : forms_(forms),
      readers_{{forms.before, table_}, {forms.after, table_}},
      passages_{{forms.before, readers_.before}, {forms.after, readers_.after}},
      places_{forms.before.written().places(), forms.after.written().places()},
      view_places_{forms.before.written().places_for_projection(),
                   forms.after.written().places_for_projection()},
      is_needed_(readers_.before.has_any() || readers_.after.has_any()),
      visits_(max_states) {}

// Without `roles`, the details themselves say whom they concern.
void DetailComparer::compare_lists(OldAndNew<std::span<const DetailUse>> lists, const Roles& roles,
                                   const std::function<Place(Version)>& place_of_nothing) {
  auto& [before, after] = lists;
  while (!before.empty() && !after.empty() && is_same_detail(before.front(), after.front()))
    lists = {before.subspan(1), after.subspan(1)};
  while (!before.empty() && !after.empty() && is_same_detail(before.back(), after.back()))
    lists = {before.first(before.size() - 1), after.first(after.size() - 1)};
  if (before.empty() && after.empty()) return;

  DetailChange change;
  static_assert(
      have_one_position(DetailChange::Kind::Invitations, scribble::Detail::Kind::Invitations));
  change.kind = static_cast<DetailChange::Kind>((after.empty() ? before : after).front().kind);
  change.roles = roles.empty() ? roles_concerned_by(lists) : roles;
  if (!log.wants(change.roles)) return log.leave_one_out();
  for (const Version version : kVersions) {
    if (lists[version].empty()) {
      change.places[version] = place_of_nothing(version);
      continue;
    }
    const scribble::Program& program = places_[version].origin->program();
    std::vector<std::string> texts;
    for (const DetailUse& stated : lists[version]) {
      texts.push_back((stated.kind == scribble::Detail::Kind::Reliable ? "reliable role " : "") +
                      program.symbols[stated.text]);
    }
    change.texts[version] = joined(texts, "; ");
    change.places[version] =
        program.modules[lists[version].front().module].place(lists[version].front().offset);
  }
  log.add(std::move(change));
}

DetailComparer::Sent DetailComparer::sent_at(Version version, const Places& places, NodeId branch) {
  Sent sent{nullptr, branch, &places, {}};
  if (places.origin == nullptr || places.origin->nodes[branch].incoming == scribble::BranchId::None)
    return sent;
  sent.record = &places.origin->branch(branch);
  readers_[version].add_message(*sent.record, sent.stated);
  return sent;
}

NameUses& DetailComparer::uses_at(Version version, const Sent& sent) {
  const Graph& graph = sent.places == &places_[version] ? forms_[version].written().graph
                                                        : forms_[version].for_projection();
  return name_uses_.try_emplace(sent.places, graph, *sent.places->origin).first->second;
}

// Within the payload, or to another message that a refinement now means by it.
bool DetailComparer::names_moved(const OldAndNew<const Sent*>& messages) {
  if (messages.before->record == nullptr || messages.after->record == nullptr) return false;
  const scribble::Program& before = places_.before.origin->program();
  const scribble::Program& after = places_.after.origin->program();
  const scribble::Signature& old_one = before.signatures[messages.before->record->signature];
  const scribble::Signature& new_one = after.signatures[messages.after->record->signature];
  if (has_moved_name(before, old_one, after, new_one)) return true;
  std::vector<std::string_view> gained_or_lost;
  std::ranges::set_symmetric_difference(names_of(before, old_one), names_of(after, new_one),
                                        std::back_inserter(gained_or_lost));
  return std::ranges::any_of(gained_or_lost, [&](std::string_view name) {
    NameUses& old_uses = uses_at(Version::Old, *messages.before);
    NameUses& new_uses = uses_at(Version::New, *messages.after);
    return old_uses.is_used_anywhere(name) && new_uses.is_used_anywhere(name) &&
           old_uses.is_used_from(messages.before->branch, name, visits_) &&
           new_uses.is_used_from(messages.after->branch, name, visits_);
  });
}

DetailChange DetailComparer::change_of_signature(DetailChange::Kind kind,
                                                 const OldAndNew<const Sent*>& messages,
                                                 Roles roles) {
  DetailChange change;
  change.kind = kind;
  change.roles = std::move(roles);
  for (const Version version : kVersions) {
    const Sent& sent = *messages[version];
    change.texts[version] = spelling_of(sent);
    change.places[version] = sent.places->of_branch(sent.branch);
  }
  return change;
}

void DetailComparer::pair_delegations(const OldAndNew<const Sent*>& messages,
                                      const std::function<Roles()>& roles) {
  OldAndNew<std::vector<Delegation>> targets;
  for (const Version version : kVersions) {
    if (messages[version]->record == nullptr) return;
    targets[version] = forms_[version].delegations_in(
        places_[version].origin->program().signatures[messages[version]->record->signature]);
  }
  assert(targets.before.size() == targets.after.size());
  for (std::size_t k = 0; k < targets.before.size(); ++k) {
    if (paired_.emplace(targets.before[k], targets.after[k], roles()).second)
      delegations.push_back(
          {{targets.before[k], targets.after[k]},
           change_of_signature(DetailChange::Kind::Delegation, messages, roles())});
  }
}

// What a payload may be also decides what a later one may be that is tied to it.
DetailComparer::Roles DetailComparer::with_tied_roles(const OldAndNew<const Sent*>& messages,
                                                      Roles roles) {
  std::vector<DetailUse> differing;
  std::ranges::set_symmetric_difference(sorted(messages.before->stated),
                                        sorted(messages.after->stated),
                                        std::back_inserter(differing), comes_before);
  for (const Version version : kVersions) {
    const Sent& sent = *messages[version];
    if (sent.record == nullptr || roles.empty()) continue;
    const scribble::Program& program = sent.places->origin->program();
    const std::set<std::string_view> names =
        names_under(differing, program, program.signatures[sent.record->signature]);
    uses_at(version, sent).add_roles_tied_to(sent.branch, names, roles, visits_);
  }
  return roles;
}

void DetailComparer::compare_sent(const OldAndNew<const Sent*>& messages,
                                  const std::function<Roles()>& roles) {
  if (!std::ranges::equal(messages.before->stated, messages.after->stated, is_same_detail)) {
    compare_lists({messages.before->stated, messages.after->stated},
                  with_tied_roles(messages, roles()), [&](Version version) {
                    return messages[version]->places->of_branch(messages[version]->branch);
                  });
  }
  if ((!log.has_left_some_out() || log.wants(roles())) && names_moved(messages))
    log.add(change_of_signature(DetailChange::Kind::PayloadNames, messages, roles()));
  pair_delegations(messages, roles);
}

void DetailComparer::compare_approaches(OldAndNew<NodeId> branches) {
  OldAndNew<std::vector<DetailUse>> stated;
  for (const Version version : kVersions) {
    if (const scribble::Origin* const origin = places_[version].origin)
      readers_[version].add_way(origin->branch(branches[version]).before, stated[version]);
    std::ranges::reverse(stated[version]);
  }
  compare_lists({stated.before, stated.after}, {},
                [&](Version version) { return places_[version].of_branch(branches[version]); });
}

void DetailComparer::compare_messages(OldAndNew<NodeId> states, OldAndNew<NodeId> branches) {
  const OldAndNew<Sent> sent{sent_at(Version::Old, places_.before, branches.before),
                             sent_at(Version::New, places_.after, branches.after)};
  compare_sent({&sent.before, &sent.after}, [&] {
    const NamedTerms& terms = forms_.after.graph().terms();
    const Node& interaction = terms[terms.interaction_with(states.after, branches.after)];
    return Roles{terms.names().roles[interaction.sender()],
                 terms.names().roles[interaction.receiver()]};
  });
}

void DetailComparer::compare_rests(OldAndNew<NodeId> branches) {
  OldAndNew<std::vector<DetailUse>> stated;
  for (const Version version : kVersions)
    readers_[version].add_rest(branches[version], stated[version]);
  compare_lists({stated.before, stated.after}, {},
                [&](Version version) { return place_after(places_[version], branches[version]); });
}

void DetailComparer::compare_local_protocols() {
  OldAndNew<std::vector<DetailUse>> stated;
  for (const Version version : kVersions) readers_[version].add_local_protocols(stated[version]);
  compare_lists({stated.before, stated.after}, {},
                [&](Version version) { return places_[version].of_heading(); });
}

// Each message is compared with the likest of the other side.
void DetailComparer::compare_events(const std::string& role,
                                    OldAndNew<std::span<const NodeId>> branches) {
  const auto is_less = [](const Sent& one, const Sent& other) {
    return std::ranges::lexicographical_compare(one.stated, other.stated, comes_before);
  };
  OldAndNew<std::vector<Sent>> sent;
  for (const Version version : kVersions) {
    std::set<std::pair<std::string, std::vector<TokensId>>> seen;
    for (const NodeId branch : branches[version]) {
      Sent each = sent_at(version, view_places_[version], branch);
      std::vector<TokensId> tokens;
      std::ranges::transform(each.stated, std::back_inserter(tokens), &DetailUse::tokens);
      if (seen.emplace(spelling_of(each), tokens).second) sent[version].push_back(std::move(each));
    }
    std::ranges::stable_sort(sent[version], is_less);
  }
  for (const Version version : kVersions) {
    const std::vector<Sent>& others = sent[other_than(version)];
    for (const Sent& each : sent[version]) {
      const auto alike = std::ranges::equal_range(others, each, is_less);
      const auto namesake = std::ranges::find_if(
          alike, [&](const Sent& other) { return spelling_of(other) == spelling_of(each); });
      OldAndNew<const Sent*> messages{&each, &each};
      messages[other_than(version)] = alike.empty() ? &others.front() : &alike.front();
      if (namesake != alike.end()) messages[other_than(version)] = &*namesake;
      compare_sent(messages, [&] { return Roles{role}; });
    }
  }
}

std::string DetailComparer::spelling_of(const Sent& sent) {
  if (sent.record == nullptr) return "";
  const scribble::Program& program = sent.places->origin->program();
  return spell_signature(program, program.signatures[sent.record->signature]);
}

std::size_t DetailComparer::compare_passages(const OldAndNew<std::string>& role,
                                             OldAndNew<std::span<const NodeId>> branches) {
  OldAndNew<std::vector<DetailUse>> stated;
  std::uint64_t visited = 0;
  for (const Version version : kVersions)
    stated[version] = passages_[version].after(role[version], branches[version], visited);
  compare_lists({stated.before, stated.after}, {role.after}, [&](Version version) {
    return place_after(view_places_[version], branches[version].front());
  });
  return static_cast<std::size_t>(visited);
}

}  // namespace lc
