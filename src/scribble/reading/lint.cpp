#include "scribble/reading/lint.hpp"

#include <algorithm>

#include "scribble/dialect/identifiers.hpp"
#include "scribble/reading/modules.hpp"

namespace lc::scribble {

bool Lint::is_declared(Symbol name, bool as_sig) const {
  return find_declared(program_, entry_.module, program_.symbols[name], as_sig) != nullptr ||
         std::ranges::count(entry_.generics, name) > 0;
}

bool Lint::is_sig(const Signature& signature) const {
  return signature.bare && (is_in_module() || is_declared(signature.label, true));
}

// Only a module declares its types: nuscr's files and the paper's do not.
void Lint::check_declared(const Signature& signature, StatementId message) {
  if (!is_in_module()) return;
  if (signature.bare && !is_declared(signature.label, true) &&
      undeclared_.insert(signature.label).second) {
    warn(message, Warning::Kind::UndeclaredSig, {program_.symbols[signature.label]});
  }
  for (const Payload& payload : signature.payload) {
    const Symbol type = payload.type;
    const bool is_delegation = program_.symbols[type].find('@') != std::string::npos;
    if (!is_delegation && !is_declared(type, false) && undeclared_.insert(type).second) {
      warn(message, Warning::Kind::UndeclaredType, {program_.symbols[type]});
    }
  }
}

std::vector<Warning> Lint::finish(const ControlFlow& flow, const StateTable& table) {
  check_reached(flow);
  if (writer_ == Writer::Other) check_roles_are_used(table);
  if (entry_.is_explicit && writer_ == Writer::Other) check_connected(table);
  return std::move(warnings_);
}

void Lint::check_reached(const ControlFlow& flow) {
  std::set<StatementId> unreached;
  for (const StatementId statement : flow.reached()) {
    const StatementId next =
        past_disconnects_in_block(program_, program_.statements[statement].sibling);
    if (next != StatementId::None && !flow.reached().contains(next)) unreached.insert(next);
  }
  for (const StatementId statement : unreached) warn(statement, Warning::Kind::Unreachable);
}

void Lint::check_roles_are_used(const StateTable& table) {
  for (const Symbol role : entry_.roles) {
    if (program_.symbols[role] == kNobody ||
        table.names->roles.find(from_identifier(program_.symbols[role])))
      continue;
    warnings_.push_back({Warning::Kind::IdleRole,
                         program_.modules[entry_.module].place(entry_.offset),
                         {program_.symbols[role], program_.symbols[entry_.name]}});
    return;
  }
}

// Each state is looked at once, with the connections made on the first path that gets to it.
void Lint::check_connected(const StateTable& table) {
  std::vector<std::pair<Role, Role>> made;
  std::set<std::pair<Role, Role>> connected;
  IdMap<StateId, bool> seen(table.rows.size());
  std::vector<std::pair<const StateTable::Move*, std::size_t>> unvisited;
  const auto enter = [&](StateId state) {
    if (seen[state]) return;
    seen[state] = true;
    for (const StateTable::Move& branch : table.moves_of(state))
      unvisited.emplace_back(&branch, made.size());
  };
  for (enter(table.roots.front().state); !unvisited.empty();) {
    const auto [branch, count] = unvisited.back();
    unvisited.pop_back();
    for (; made.size() > count; made.pop_back()) connected.erase(made.back());
    const Node& node = branch->interaction;
    const std::pair pair(std::min(node.sender(), node.receiver()),
                         std::max(node.sender(), node.receiver()));
    const bool is_new = connected.insert(pair).second;
    if (is_new && !node.is_connection()) {
      return warn(table.record.branches[table.id_of(*branch)].statement,
                  Warning::Kind::NotConnected,
                  {table.names->roles[pair.first], table.names->roles[pair.second]});
    }
    if (is_new) made.push_back(pair);
    enter(branch->target);
  }
}

void Lint::warn(StatementId at, Warning::Kind kind, std::vector<std::string> names) {
  constexpr std::size_t kMostWarnings = 20;
  if (warnings_.size() < kMostWarnings)
    warnings_.push_back({kind, place_of(program_, at), std::move(names)});
  if (warnings_.size() == kMostWarnings) warnings_.push_back({Warning::Kind::TooMany});
}

}  // namespace lc::scribble
