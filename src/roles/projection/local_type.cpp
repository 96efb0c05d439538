#include "roles/projection/local_type.hpp"

#include <algorithm>

#include "core/syntax/action.hpp"
#include "core/syntax/spelling.hpp"
#include "core/syntax/walk.hpp"

namespace lc {
namespace {

DeclName name_of(LocalState state) {
  return state == LocalState::Initial ? DeclName::Main : DeclNameTable::numbered(ordinal(state));
}

struct LocalTermSpeller {
  void enter(NodeId at) {
    const Vocabulary& names = local.names();
    const Node& node = local[at];
    switch (node.kind()) {
      case Kind::End: text += "end"; break;
      case Kind::Call: text += spell_name(names.declarations[node.callee()]); break;
      case Kind::Variable: text += spell_name(names.variables[node.variable()]); break;
      case Kind::Rec: text += "rec " + spell_name(names.variables[node.variable()]) + ". "; break;
      default: text += head_of(node) + (local.has_one_child(at) ? "" : "{ ");
    }
  }
  void begin_branch(const BranchPosition& position) {
    if (!position.is_first) text += ", ";
    text += spell_message(local.names(), local[position.branch].message()) + ". ";
  }
  void leave(NodeId at) { text += local.has_one_child(at) ? "" : " }"; }

  std::string head_of(const Node& interaction) const {
    const std::string sender = spell_name(local.names().roles[interaction.sender()]);
    const std::string receiver = spell_name(local.names().roles[interaction.receiver()]);
    if (!interaction.involves(role)) return sender + " -> " + receiver + " : ";
    return interaction.sender() == role ? receiver + " ! " : sender + " ? ";
  }

  const Protocol& local;
  Role role;
  std::string text{};
};

}  // namespace

std::optional<Protocol> local_type_of(const RoleMachine& machine, const NamedTerms& protocol,
                                      Role role) {
  Protocol local;
  local.reset(protocol.shared_names());
  for (const LocalState state : machine.states.ids()) {
    local.declare(name_of(state));
    const std::span<const RoleMachine::Move> moves = machine.moves_of(state);
    if (moves.empty()) {
      local.append(Node::end());
      continue;
    }
    const Duty duty = moves.front().duty;
    if (!duty.has_message() ||
        std::ranges::count(moves, duty, &RoleMachine::Move::duty) != std::ssize(moves))
      return std::nullopt;
    const NodeId head = local.append(duty.is_outgoing() ? Node::interaction(role, duty.peer)
                                                        : Node::interaction(duty.peer, role));
    for (const RoleMachine::Move& move : moves) {
      const Sort sort =
          protocol.names().is_written(move.message.sort) ? move.message.sort : Sort::Unit;
      local.append(Node::call(name_of(move.next)).after({move.message.label, sort}));
    }
    local.close(head);
  }
  return local;
}

std::string spell_local_type(const Protocol& local, Role role) {
  LocalTermSpeller speller{local, role};
  const bool has_equations = local.declarations().size() > 1 || local.has(Kind::Call);
  for (const DeclId decl : local.declarations().ids()) {
    const std::string name = spell_name(local.name_of(decl));
    if (has_equations)
      speller.text.append(decl == DeclId::Entry ? name + " where " : "; ")
          .append(name)
          .append(" = ");
    walk(local, local.root(decl), speller);
  }
  return std::move(speller.text);
}

}  // namespace lc
