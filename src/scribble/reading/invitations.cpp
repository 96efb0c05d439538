// In a global type, the sender of a declaration's first message opens it, and nobody waits for an
// invitation. Scribble names a caller, and nuscr makes the roles that are passed along expect the
// call. Both can be said with messages: the caller sends each such role an invitation, and if it is
// not the opener, it opens a session of one message that asks the opener to go ahead.

#include "scribble/reading/invitations.hpp"

#include <fmt/format.h>

#include "syntax/openers.hpp"

namespace lc::scribble {
namespace {

/// Makes `state` a message of one branch, which leads to what it was.
void put_message_before(StateTable& graph, StateId state, Node interaction, Message message) {
  const StateTable::State old = graph.states[state];
  const auto position = static_cast<std::uint32_t>(graph.branches.size());
  graph.branches.push_back({interaction, message, graph.states.limit(), old.statement});
  graph.states.push_back(old);
  graph.states[state] = {interaction, position, position + 1, old.loop_name, old.statement};
}

void spell_out(StateTable& graph, StateId call, const Invitations& invitations, Role opener) {
  Vocabulary& names = *graph.names;
  const std::string callee = names.declarations[graph.states[call].node.callee()];
  const Message invitation{names.labels.intern("invite " + callee)};
  if (opener != invitations.caller && opener != Role::None) {
    const std::string relay =
        fmt::format("{} called by {}", callee, names.roles[invitations.caller]);
    if (!names.declarations.find(relay)) {
      graph.roots.push_back({names.declarations.intern(relay), graph.states.limit()});
      graph.states.push_back(graph.states[call]);
      put_message_before(graph, graph.roots.back().state,
                         Node::interaction(invitations.caller, opener), invitation);
    }
    graph.states[call].node = Node::call(names.declarations.intern(relay));
  }
  for (auto invited = invitations.invited.rbegin(); invited != invitations.invited.rend();
       ++invited)
    put_message_before(graph, call, Node::interaction(invitations.caller, *invited), invitation);
}

}  // namespace

NamedCallers spell_out_invitations(const Program& program, const StateTable& graph,
                                   const Graph& protocol) {
  Openers openers;
  find_openers(protocol, openers);
  IntegerMap<DeclName, Role> openers_by_name;
  for (const DeclId decl : openers.ids())
    openers_by_name.emplace(protocol.terms().declarations()[decl].name, openers[decl]);
  const Vocabulary& names = *graph.names;
  NamedCallers result;
  for (const auto& [call, invitations] : graph.invitations) {
    const DeclName callee = graph.states[call].node.callee();
    const Role opener = openers_by_name.at(callee);
    const bool has_other_caller = opener != Role::None && opener != invitations.caller;
    if (!has_other_caller && invitations.invited.empty()) continue;
    if (has_other_caller && !result.other_caller) {
      result.other_caller = {
          Warning::Kind::OtherCaller,
          place_of(program, invitations.statement),
          {names.roles[invitations.caller], names.roles[opener], names.declarations[callee]}};
    }
    if (!result.spelled_out)
      result.spelled_out.emplace(graph).names = std::make_shared<Vocabulary>(names);
    spell_out(*result.spelled_out, call, invitations, opener);
  }
  return result;
}

}  // namespace lc::scribble
