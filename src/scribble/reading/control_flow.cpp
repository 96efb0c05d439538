#include "scribble/reading/control_flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include <iterator>
#include "core/syntax/limits.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/type_parts.hpp"

namespace lc::scribble {

namespace {

/// Whether what the `do` inlines can come back to the protocol that it stands in.
bool is_recursive(const Program& program, StatementId inlining) {
  std::set<ProtocolId> seen;
  for (std::vector<StatementId> unvisited{inlining}; !unvisited.empty();) {
    const std::optional<ProtocolId> target = find_target(program, unvisited.back());
    unvisited.pop_back();
    if (target == program.statements[inlining].owner) return true;
    if (target && seen.insert(*target).second)
      std::ranges::copy(program.protocols[*target].inlinings, std::back_inserter(unvisited));
  }
  return false;
}

}  // namespace

BindingId ControlFlow::intern(Binding binding) {
  const auto [entry, added] = binding_ids_.try_emplace(binding, bindings_.limit());
  if (added) bindings_.push_back(std::move(binding));
  return entry->second;
}

BindingId ControlFlow::bind_entry(ProtocolId protocol) {
  Binding binding{protocol, program_.protocols[protocol].roles, {}};
  for (const Symbol parameter : program_.protocols[protocol].generics) {
    binding.generics.push_back(
        program_.intern({parameter, program_.protocols[protocol].module, {}, true}));
  }
  return intern(std::move(binding));
}

BindingId ControlFlow::bind_invoked(Point point) {
  const Statement& statement = program_.statements[point.statement];
  const Invocation& invocation = program_.invocations[statement.invocation];
  Binding binding{resolve_target(program_, point.statement), {}, {}};
  const ProtocolDecl& target = program_.protocols[binding.protocol];
  if (invocation.form == Invocation::Form::Link) return bind_entry(binding.protocol);
  if (invocation.form == Invocation::Form::Do && target.new_roles > 0) {
    refuse(program_, point.statement, "'do' cannot bring in new roles; 'calls' can");
  }
  const std::size_t given = invocation.roles.size();
  if ((given != target.roles.size() && given != target.roles.size() - target.new_roles) ||
      invocation.generics.size() != target.generics.size()) {
    refuse(program_, point.statement,
           fmt::format("'{}' takes {} roles and {} generic arguments, not {} and {}",
                       program_.symbols[target.name], target.roles.size() - target.new_roles,
                       target.generics.size(), given, invocation.generics.size()));
  }
  for (const auto& [position, parameter] : invocation.passed_as) {
    const auto declared = target.role_positions.find(parameter);
    if (declared != target.role_positions.end() && declared->second != position)
      refuse(program_, point.statement,
             fmt::format("'as {}' is out of place: give the roles in the order that '{}' has them",
                         program_.symbols[parameter], program_.symbols[target.name]));
  }
  std::set<Symbol> taken;
  for (const Symbol role : invocation.roles) {
    // Figure 2 runs protocols with roles that the caller never declared.
    const bool is_newcomer = invocation.form == Invocation::Form::Run && !declares(role, point);
    binding.roles.push_back(is_newcomer ? role : actual_role(role, point));
    if (!taken.insert(binding.roles.back()).second) {
      refuse(program_, point.statement,
             fmt::format("role '{}' is passed twice", program_.symbols[role]));
    }
  }
  add_new_roles(binding, point);
  for (const SignatureId argument : invocation.generics) {
    binding.generics.push_back(actual_signature(argument, point));
  }
  constexpr std::size_t kMostArgumentLists = 200'000;
  if (bindings_.size() > program_.protocols.size() + kMostArgumentLists) {
    refuse(program_, point.statement,
           fmt::format("too large: inlining passes the limit of {} different argument lists",
                       kMostArgumentLists));
  }
  return intern(std::move(binding));
}

// A new role is none of the caller's or the entry's, so a name that they have gets a prime.
void ControlFlow::add_new_roles(Binding& binding, Point call) {
  const std::vector<Symbol>& declared = program_.protocols[binding.protocol].roles;
  if (binding.roles.size() == declared.size()) return;
  std::set<Symbol> taken(binding.roles.begin(), binding.roles.end());
  for (const BindingId outer : {BindingId{0}, instances_[call.instance].binding}) {
    if (writer_ == Writer::Other)
      taken.insert(bindings_[outer].roles.begin(), bindings_[outer].roles.end());
  }
  while (binding.roles.size() < declared.size()) {
    Symbol role = declared[binding.roles.size()];
    while (!taken.insert(role).second)
      role = program_.symbols.intern(program_.symbols[role] + '\'');
    binding.roles.push_back(role);
  }
}

Point ControlFlow::enter(BindingId binding, Point continuation, StatementId inlined_at) {
  const StatementId body = program_.protocols[bindings_[binding].protocol].body;
  if (body == StatementId::None) return continuation;
  const auto [entry, added] =
      instance_ids_.try_emplace({binding, continuation}, instances_.limit());
  has_merged_inlinings_ =
      has_merged_inlinings_ ||
      (inlined_at != StatementId::None && (!added || !bindings_[binding].generics.empty()));
  if (added) {
    const std::uint32_t depth =
        continuation.is_end() ? 0 : instances_[continuation.instance].depth + 1;
    instances_.push_back({binding, continuation, inlined_at, depth});
    if (entered_.insert(bindings_[binding].protocol).second)
      inlining_count_ += program_.protocols[bindings_[binding].protocol].inlinings.size();
    // More pending continuations than there are `do`s: one of them waits for itself.
    if (depth > inlining_count_) refuse_non_tail(entry->second);
  }
  return {body, entry->second};
}

void ControlFlow::refuse_non_tail(InstanceId deepest) const {
  std::set<StatementId> pending;
  InstanceId at = deepest;
  while (pending.insert(instances_[at].continuation.statement).second) {
    at = instances_[at].continuation.instance;
  }
  refuse(program_, instances_[at].inlined_at,
         "non-tail recursion: statements follow a recursive 'do'");
}

Point ControlFlow::after(Point point) const {
  const StatementId follower = program_.statements[point.statement].follower;
  if (follower == StatementId::None) return instances_[point.instance].continuation;
  return {follower, point.instance};
}

Point ControlFlow::inside(StatementId block, Point point) const {
  const StatementId first = program_.statements[block].inner;
  return first == StatementId::None ? after({block, point.instance}) : Point{first, point.instance};
}

bool ControlFlow::is_jump(Point point) const {
  if (point.is_end()) return false;
  const Statement& statement = program_.statements[point.statement];
  if (statement.type == Statement::Type::Choice) {
    return program_.statements[statement.inner].sibling == StatementId::None;
  }
  return statement.type != Statement::Type::Message && statement.type != Statement::Type::Run;
}

Point ControlFlow::jump(Point point) {
  const Statement& statement = program_.statements[point.statement];
  switch (statement.type) {
    case Statement::Type::Choice:
      if (past_disconnects_in_block(program_, program_.statements[statement.inner].inner) !=
          StatementId::None)
        lone_choices_.push_back(point);
      return inside(statement.inner, point);
    case Statement::Type::Rec: return inside(point.statement, point);
    case Statement::Type::Disconnect: return after(point);
    case Statement::Type::Do:
      return enter(bind_invoked(point), continuation_of(point), point.statement);
    case Statement::Type::Continue:
      if (past_disconnects(program_, statement.follower) !=
          past_disconnects(program_, program_.statements[statement.inner].follower)) {
        refuse(program_, point.statement,
               "non-tail recursion: statements follow this 'continue' inside its rec");
      }
      return {statement.inner, point.instance};
    default: refuse(program_, point.statement, program_.symbols[statement.subject]);
  }
}

// A `disconnect` after a recursive `do` would make the recursion non-tail, so it is not waited for.
Point ControlFlow::continuation_of(Point inlining) {
  const StatementId follower = program_.statements[inlining.statement].follower;
  const StatementId later = past_disconnects(program_, follower);
  if (later == follower) return after(inlining);
  const auto [known, is_new] = is_recursive_.try_emplace(inlining.statement);
  if (is_new) known->second = is_recursive(program_, inlining.statement);
  if (!known->second) return after(inlining);
  return later == StatementId::None ? instances_[inlining.instance].continuation
                                    : Point{later, inlining.instance};
}

WayId ControlFlow::with_detail(DetailId detail, BindingId binding, WayId rest) {
  ways_.push_back({detail, binding, rest});
  return id_at<WayId>(ways_.size() - 1);
}

WayId ControlFlow::with_statement(Point point, WayId rest) {
  const IdRange<DetailId> details = program_.statements[point.statement].details;
  for (std::uint32_t at = details.end().position; at != details.begin().position;)
    rest = with_detail(DetailId{--at}, binding_at(point), rest);
  return rest;
}

WayId ControlFlow::with_reverse(WayId way, WayId rest) {
  for (; way != WayId::Empty; way = ways_[way].rest)
    rest = with_detail(ways_[way].detail, ways_[way].binding, rest);
  return rest;
}

// The order of a heading's roles means nothing, so the reliable ones are listed by name.
WayId ControlFlow::with_heading(BindingId binding, WayId rest,
                                const std::set<Symbol>& known_reliable) {
  const ProtocolDecl& heading = program_.protocols[bindings_[binding].protocol];
  std::set<std::pair<std::string, DetailId>, std::greater<>> sorted;
  for (const DetailId id : heading.details) {
    if (program_.details[id].kind != Detail::Kind::Reliable) {
      sorted.emplace("", id);
      continue;
    }
    const Symbol role =
        bindings_[binding].roles[heading.role_positions.at(program_.details[id].text)];
    if (!known_reliable.contains(role)) sorted.emplace(program_.symbols[role], id);
  }
  for (const auto& [role, id] : sorted) rest = with_detail(id, binding, rest);
  return rest;
}

WayId ControlFlow::with_jump(Point point, WayId rest) {
  const Statement& statement = program_.statements[point.statement];
  if (statement.type != Statement::Type::Do) return with_statement(point, rest);
  // An auxiliary protocol that repeats what the entry says of a role adds nothing.
  if (!program_.protocols[resolve_target(program_, point.statement)].details.empty()) {
    std::set<Symbol> reliable;
    for (const DetailId id : program_.protocols[bindings_.front().protocol].details) {
      if (program_.details[id].kind == Detail::Kind::Reliable)
        reliable.insert(program_.details[id].text);
    }
    rest = with_heading(bind_invoked(point), rest, reliable);
  }
  const Point continuation = continuation_of(point);
  for (Point skipped = after(point); skipped != continuation; skipped = after(skipped))
    rest = with_statement(skipped, rest);
  return with_statement(point, rest);
}

Landing ControlFlow::follow_jumps(Point point) {
  WayId way = WayId::Empty;
  std::vector<Point> passed;
  std::optional<Symbol> name;
  while (is_jump(point)) {
    const auto [entry, added] = landings_.try_emplace(point.key());
    if (const std::optional<Landing> known = entry->second) {
      point = known->point;
      way = known->way;
      break;
    }
    const Statement& statement = program_.statements[point.statement];
    if (!added) {
      const bool crosses_modules = std::ranges::any_of(passed, [&](Point other) {
        return program_.protocols[program_.statements[other.statement].owner].module !=
               program_.protocols[statement.owner].module;
      });
      refuse(program_, passed.back().statement,
             fmt::format("unguarded recursion{}: this comes round again before any message",
                         crosses_modules ? " through an import cycle" : ""));
    }
    if (landings_.size() > kMaxInteractions) {
      refuse(
          program_, point.statement,
          fmt::format("too large: inlining passes the limit of {} statements", kMaxInteractions));
    }
    if (statement.type == Statement::Type::Rec) name = statement.subject;
    passed.push_back(point);
    reached_.insert(point.statement);
    point = jump(point);
  }
  if (!point.is_end()) reached_.insert(point.statement);
  std::ranges::reverse(passed);
  for (const Point each : passed) {
    way = with_jump(each, way);
    landings_[each.key()] = {point, way};
    if (program_.statements[each.statement].is_kept && !point.is_end()) kept_recs_.insert(point);
  }
  if (name) loop_names_.try_emplace(point.key(), *name);
  return {point, way};
}

std::optional<Symbol> ControlFlow::loop_name(Point landing) const {
  const auto found = loop_names_.find(landing.key());
  return found == loop_names_.end() ? std::nullopt : std::optional(found->second);
}

Symbol ControlFlow::actual_role(Symbol role, Point point) const {
  const Binding& binding = bindings_[instances_[point.instance].binding];
  const std::map<Symbol, std::size_t>& positions =
      program_.protocols[binding.protocol].role_positions;
  const auto found = positions.find(role);
  if (found == positions.end()) {
    refuse(program_, point.statement,
           fmt::format("role '{}' is not declared in protocol '{}'", program_.symbols[role],
                       program_.symbols[program_.protocols[binding.protocol].name]));
  }
  return binding.roles[found->second];
}

std::optional<SignatureId> ControlFlow::argument_for(Symbol parameter, Point point) const {
  const Binding& binding = bindings_[instances_[point.instance].binding];
  const std::vector<Symbol>& parameters = program_.protocols[binding.protocol].generics;
  const auto found = std::ranges::find(parameters, parameter);
  if (found == parameters.end()) return std::nullopt;
  return binding.generics[static_cast<std::size_t>(found - parameters.begin())];
}

void ControlFlow::fill_in_generics(Payload& payload, Point point) {
  std::string type;
  for (const std::string_view part : parts_of_type(program_.symbols[payload.type])) {
    const std::optional<Symbol> name = program_.symbols.find(part);
    const std::optional<SignatureId> argument = name ? argument_for(*name, point) : std::nullopt;
    if (!argument) {
      type += part;
      continue;
    }
    if (!program_.signatures[*argument].bare) {
      refuse(program_, point.statement,
             fmt::format("'{}' is used as a payload type, but a message was passed for it", part));
    }
    type += program_.symbols[program_.signatures[*argument].label];
    if (name == payload.type) payload.scope = program_.signatures[*argument].scope;
  }
  payload.type = program_.symbols.intern(type);
}

SignatureId ControlFlow::actual_signature(SignatureId signature, Point point) {
  if (bindings_[instances_[point.instance].binding].generics.empty()) return signature;
  Signature actual = program_.signatures[signature];
  if (actual.bare) return argument_for(actual.label, point).value_or(signature);
  for (Payload& payload : actual.payload) fill_in_generics(payload, point);
  return program_.intern(actual);
}

}  // namespace lc::scribble
