#include "tests/support/running_roles.hpp"

#include <map>

#include "core/semantics/lts.hpp"
#include "core/syntax/openers.hpp"

namespace lc {
namespace {

struct RoleStep {
  /// Another role, and how many of its steps must have been taken first.
  std::optional<std::pair<Role, std::size_t>> waits_for{};
  std::optional<std::size_t> visible_event{};
};
using RolePrograms = std::map<Role, std::vector<RoleStep>>;

void add_opening(const Analysed& input, const Openers& openers, DeclId decl,
                 RolePrograms& programs) {
  const Protocol& protocol = input.protocol();
  const Role opener = openers[decl];
  programs[opener].emplace_back();
  std::set<Role> invited;
  for (NodeId at = protocol.root(decl); at < protocol.end_of(protocol.root(decl)); ++at) {
    if (protocol[at].is(Kind::Interaction))
      invited.insert({protocol[at].sender(), protocol[at].receiver()});
    if (protocol[at].is(Kind::Call)) invited.insert(openers[input.callee(at)]);
  }
  for (const Role role : invited) {
    if (role != opener && role != Role::None)
      programs[role].push_back({{{opener, programs[opener].size()}}});
  }
}

RolePrograms programs_along(const Analysed& input, const Trace& trace) {
  Lts lts(input, Semantics::Unfold);
  Openers openers;
  find_openers(input, openers);
  RolePrograms programs;
  const auto add_message = [&](const Node& node, std::optional<std::size_t> send,
                               std::optional<std::size_t> receive) {
    programs[node.sender()].push_back({{}, send});
    programs[node.receiver()].push_back(
        {{{node.sender(), programs[node.sender()].size()}}, receive});
  };
  add_opening(input, openers, DeclId::Entry, programs);
  NodeId at = Lts::initial();
  std::size_t events = 0;
  for (const Run::Move& move : replay(lts, trace).moves) {
    for (; at != move.from; at = lts.silent_successor(at)) {
      if (input.is_site(at)) add_message(input.protocol()[at], {}, {});
      if (input.protocol()[at].is(Kind::Call))
        add_opening(input, openers, input.callee(at), programs);
    }
    add_message(input.protocol()[at], events, events + 1);
    events += 2;
    at = move.to;
  }
  return programs;
}

using StepsTaken = std::map<Role, std::size_t>;

void note_overtakings(const RolePrograms& programs, const StepsTaken& taken, std::size_t event,
                      std::set<std::pair<std::size_t, std::size_t>>& found) {
  for (const auto& [role, steps] : programs) {
    for (std::size_t k = taken.at(role); k < steps.size(); ++k) {
      if (steps[k].visible_event) found.emplace(event, *steps[k].visible_event);
    }
  }
}

}  // namespace

std::set<std::pair<std::size_t, std::size_t>> possible_overtakings(const Analysed& protocol,
                                                                   const Trace& trace) {
  const RolePrograms programs = programs_along(protocol, trace);
  StepsTaken start;
  for (const auto& [role, steps] : programs) start[role] = 0;
  std::set<StepsTaken> seen{start};
  std::vector<StepsTaken> unexplored{start};
  std::set<std::pair<std::size_t, std::size_t>> found;
  while (!unexplored.empty()) {
    const StepsTaken taken = std::move(unexplored.back());
    unexplored.pop_back();
    for (const auto& [role, steps] : programs) {
      if (taken.at(role) == steps.size()) continue;
      const RoleStep& step = steps[taken.at(role)];
      if (step.waits_for && taken.at(step.waits_for->first) < step.waits_for->second) continue;
      StepsTaken next = taken;
      ++next[role];
      if (step.visible_event) note_overtakings(programs, next, *step.visible_event, found);
      if (seen.insert(next).second) unexplored.push_back(std::move(next));
    }
  }
  return found;
}

}  // namespace lc
