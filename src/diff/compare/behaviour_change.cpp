// A delegation `Q@X` is as good as X's view of Q, and Q may delegate in turn, itself too. So each
// pair of delegations that the walks meet is first taken to be equal, and put on a list. Working
// off the list compares each pair once, and may add others. In the end a pair differs if its own
// views or details do, or if it hands on a pair that differs.
#include "diff/compare/behaviour_change.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <numeric>

#include "diff/compare/sessions.hpp"
#include "scribble/dialect/identifiers.hpp"
#include "scribble/reading/scribble_reader.hpp"

namespace lc {
namespace {

struct Walked {
  BehaviourChange change;
  std::vector<DelegationPair> delegations;
};

Walked walk(const LoadedGraph& before, const LoadedGraph& after, RoleQuestion question) {
  const OldAndNew<NormalForm> forms = NormalForm::of(before, after);
  DetailComparer details(forms, question.max_states);
  Correspondence sessions(before.graph, after.graph);
  std::function<void(const CommonStep&)> visit = [&](const CommonStep& step) {
    sessions.note(step.branches);
    if (!details.is_needed()) return;
    if (step.states.before != NodeId::None) {
      details.compare_approaches(step.branches);
      details.compare_messages(step.states, step.branches);
    }
    // Otherwise a detail may merely have moved on, which the roles' views will tell.
    if (step.goes_on) details.compare_rests(step.branches);
  };
  if (!details.is_needed() && !sessions.is_needed()) visit = {};

  details.compare_local_protocols();
  BehaviourChange change{compare_traces(forms, question.max_states, visit)};
  question.sessions = sessions.pairs();
  if (details.is_needed() && change.traces.parting) question.details = &details;
  change.roles = compare_roles(forms, question);
  if (details.is_needed() && !details.is_complete()) change.traces.is_complete = false;
  change.details = std::move(details.log);
  return {std::move(change), std::move(details.delegations)};
}

Reason reason_for(const DetailChange& detail) {
  constexpr std::array<std::string_view, 10> kSentences = {
      "a refinement differs",
      "an annotation differs",
      "a timing constraint differs",
      "a disconnect differs",
      "another set of roles is reliable",
      "a local protocol differs",
      "under NestedProtocols a do is a call, and its invitations differ",
      "the name of a payload has moved",
      "the protocol that it hands over or takes over differs",
      "a type differs"};
  static_assert(kSentences.size() == kDetailKindNames.size());
  return {kDetailKindNames[ordinal(detail.kind)], std::string(kSentences[ordinal(detail.kind)]),
          detail.places.after};
}

class Delegations {
 public:
  /// In the order in which they override each other.
  enum class Sameness : std::uint8_t { Same, Unknown, Different };

  Delegations(const LoadedGraph& before, const LoadedGraph& after, std::uint64_t max_states)
      : programs_{before.origin->record->program, after.origin->record->program},
        max_states_(max_states) {}

  Result<void> decide(const std::vector<DelegationPair>& pairs) {
    for (const DelegationPair& pair : pairs) position_of(pair.targets);
    for (std::size_t next = 0; next < pairs_.size(); ++next) {
      if (Result<void> compared = compare(next); !compared) return compared;
    }
    std::vector<std::size_t> news(pairs_.size());
    std::iota(news.begin(), news.end(), 0);
    for (std::size_t next = 0; next < news.size(); ++next) {
      const Pair& handed_on = pairs_[news[next]];
      for (const std::size_t holder : handed_on.holders) {
        if (pairs_[holder].sameness >= handed_on.sameness) continue;
        pairs_[holder].sameness = handed_on.sameness;
        pairs_[holder].cause = handed_on.cause;
        news.push_back(holder);
      }
    }
    return {};
  }

  Sameness sameness(OldAndNew<Delegation> targets) { return pairs_[position_of(targets)].sameness; }
  std::string cause(OldAndNew<Delegation> targets) { return pairs_[position_of(targets)].cause; }

 private:
  struct Pair {
    OldAndNew<Delegation> targets;
    Sameness sameness = Sameness::Same;
    std::string cause{};
    /// The pairs whose role sends or receives this one.
    std::vector<std::size_t> holders{};
  };

  std::size_t position_of(OldAndNew<Delegation> targets) {
    const auto [entry, is_new] =
        positions_.try_emplace({targets.before, targets.after}, pairs_.size());
    if (is_new) pairs_.push_back({targets});
    return entry->second;
  }

  Result<void> compare(std::size_t position) {
    OldAndNew<LoadedGraph> loaded;
    OldAndNew<std::string> role;
    for (const Version version : kVersions) {
      const Delegation target = pairs_[position].targets[version];
      ScribbleFindings found;
      Result<Graph> graph = read_delegated(programs_[version], target.protocol, found);
      if (!graph) return pass_on(graph);
      loaded[version] = {FileInfo::of(std::move(found)), std::move(*graph)};
      role[version] = scribble::from_identifier(programs_[version]->symbols[target.role]);
    }
    const auto [change, delegations] = walk(
        loaded.before, loaded.after, {.sessions = {}, .max_states = max_states_, .only = role});
    const auto blame = [&](const Reason& reason) {
      const scribble::Program& program = *programs_.after;
      const scribble::Symbol name = program.protocols[pairs_[position].targets.after.protocol].name;
      pairs_[position].sameness = Sameness::Different;
      pairs_[position].cause =
          fmt::format("{} in {}: {}", role.after, program.symbols[name], reason.in_words());
    };
    if (!change.traces.is_complete ||
        std::ranges::count(change.roles, RoleChange::Type::Inconclusive, &RoleChange::type) > 0)
      pairs_[position].sameness = Sameness::Unknown;
    for (const DetailChange& detail : change.details.changes()) {
      if (detail.concerns(role.after)) blame(reason_for(detail));
    }
    for (const RoleChange& each : change.roles) {
      if (each.differs) blame(each.reason.value());
    }
    for (const DelegationPair& pair : delegations) {
      if (!pair.if_different.concerns(role.after)) continue;
      const std::size_t handed_on = position_of(pair.targets);
      pairs_[handed_on].holders.push_back(position);
    }
    return {};
  }

  OldAndNew<std::shared_ptr<scribble::Program>> programs_;
  std::uint64_t max_states_;
  std::vector<Pair> pairs_;
  std::map<std::pair<Delegation, Delegation>, std::size_t> positions_;
};

void blame_roles(BehaviourChange& change) {
  for (const DetailChange& detail : change.details.changes()) {
    // A `disconnect` of roles that do nothing else must not pass as breaking nobody.
    const bool concerns_none = std::ranges::none_of(
        change.roles, [&](const RoleChange& role) { return detail.concerns(role.role); });
    for (RoleChange& role : change.roles) {
      if (!concerns_none && !detail.concerns(role.role)) continue;
      if (!role.breaks()) role = {role.role, RoleChange::Type::Breaks, reason_for(detail), true};
      role.fits_backwards = false;
    }
  }
}

Result<BehaviourChange> conclude(const LoadedGraph& before, const LoadedGraph& after,
                                 std::uint64_t max_states, Walked walked) {
  auto [change, pairs] = std::move(walked);
  if (!pairs.empty()) {
    Delegations delegations(before, after, max_states);
    if (const Result<void> decided = delegations.decide(pairs); !decided) return pass_on(decided);
    for (DelegationPair& pair : pairs) {
      const Delegations::Sameness sameness = delegations.sameness(pair.targets);
      if (sameness == Delegations::Sameness::Unknown) change.traces.is_complete = false;
      pair.if_different.cause = delegations.cause(pair.targets);
      if (sameness == Delegations::Sameness::Different)
        change.details.add(std::move(pair.if_different));
    }
  }
  blame_roles(change);
  return std::move(change);
}

}  // namespace

Result<BehaviourChange> compare_behaviour(const LoadedGraph& before, const LoadedGraph& after,
                                          std::uint64_t max_states) {
  return conclude(before, after, max_states,
                  walk(before, after, {.sessions = {}, .max_states = max_states}));
}

Result<BehaviourChange> compare_messages(const LoadedGraph& before, const LoadedGraph& after,
                                         std::uint64_t max_states) {
  const OldAndNew<NormalForm> forms = NormalForm::of(before, after);
  DetailComparer details(forms, max_states);
  TraceChange traces = compare_traces(forms, max_states, [&](const CommonStep& step) {
    if (step.states.before != NodeId::None) details.compare_messages(step.states, step.branches);
  });
  return conclude(
      before, after, max_states,
      {{std::move(traces), {}, std::move(details.log)}, std::move(details.delegations)});
}

}  // namespace lc
