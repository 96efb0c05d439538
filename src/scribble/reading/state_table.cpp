// Scribble has sequencing and `do`, and global types have neither. But all that can follow a
// statement is fixed by its *point*: the statement, the arguments of its protocol, and what comes
// after that protocol. So each point at which a message, a choice or a call happens becomes one
// state, whose branches lead to the points after their first messages. Paths that meet at a point
// share its state, and a loop is a cycle. The points are finite because recursion must be in tail
// position, and each is described once, so the graph is linear in the protocol with each `do`
// inlined once for each continuation.

#include "scribble/reading/state_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <set>

#include "scribble/identifiers.hpp"
#include "scribble/reading/control_flow.hpp"
#include "scribble/reading/lint.hpp"
#include "syntax/limits.hpp"

namespace lc::scribble {
namespace {

class GraphBuilder {
 public:
  GraphBuilder(Program& program, ProtocolId entry)
      : program_(program), entry_(entry), flow_(program), lint_(program, entry) {}

  StateTable build() {
    state_at({});
    declaration_for(flow_.bind_entry(entry_));
    for (std::size_t next = 1; next < points_.size(); ++next) {
      const auto id = id_at<StateId>(next);
      StateTable::State state = describe_state(id);
      state.loop_name = flow_.loop_name(points_[id])
                            .value_or(program_.protocols[statement_at(points_[id]).owner].name);
      state.statement = points_[id].statement;
      state.has_kept_rec = flow_.has_kept_rec(points_[id]);
      assert(state.node.sends() == (state.first_branch < state.last_branch));
      graph_.states[id] = state;
    }
    check_lone_choices();
    graph_.warnings = lint_.finish(flow_, graph_);
    graph_.bindings = flow_.bindings();
    graph_.is_reshaped =
        graph_.is_reshaped || flow_.has_merged_inlinings() || !flow_.lone_choices().empty();
    return std::move(graph_);
  }

 private:
  const Statement& statement_at(Point point) const { return program_.statements[point.statement]; }
  std::string text_of(Symbol symbol) const { return from_identifier(program_.symbols[symbol]); }

  StateId state_at(Point point) {
    point = flow_.follow_jumps(point);
    const auto [entry, added] = state_ids_.try_emplace(point.key(), points_.limit());
    if (added) {
      points_.push_back(point);
      graph_.states.emplace_back();
    }
    return entry->second;
  }

  DeclName declaration_for(BindingId binding) {
    if (const auto known = declarations_.find(binding); known != declarations_.end()) {
      return known->second;
    }
    const std::string base = text_of(program_.protocols[flow_.binding(binding).protocol].name);
    DeclName name = graph_.names->declarations.intern(base);
    while (!declared_.insert(name).second) {
      name = graph_.names->declarations.intern(fmt::format("{}_{}", base, ++copies_[base] + 1));
    }
    declarations_.emplace(binding, name);
    graph_.roots.push_back({name, state_at(flow_.start(binding)), binding});
    return name;
  }

  void note_invitations(StateId id, Point call) {
    const Invocation& invocation = program_.invocations[statement_at(call).invocation];
    if (!invocation.caller) return;
    const bool is_link = invocation.form == Invocation::Form::Link;
    Invitations invitations{
        is_link ? role_named(*invocation.caller, call) : role_at(*invocation.caller, call),
        {},
        call.statement};
    for (const Symbol role : invocation.roles) {
      if (invocation.form == Invocation::Form::Calls && role != *invocation.caller)
        invitations.invited.push_back(role_at(role, call));
    }
    graph_.invitations.emplace(id, std::move(invitations));
  }

  // These make no state, so their chooser is checked against whatever comes first in them.
  void check_lone_choices() {
    for (const Point choice : std::vector(flow_.lone_choices())) {
      const Point first = flow_.follow_jumps(choice);
      if (first.is_end() || statement_at(first).type == Statement::Type::Run) continue;
      check_chooser(choice, role_at(statement_at(first).subject, first), first);
    }
  }

  void check_chooser(Point choice, Role sender, Point blamed) {
    const Role chooser = role_at(statement_at(choice).subject, choice);
    if (sender == chooser) return;
    refuse(program_, blamed.statement,
           fmt::format("a choice among different senders: the choice is at '{}', but this branch "
                       "starts with a message from '{}'",
                       graph_.names->roles[chooser], graph_.names->roles[sender]));
  }

  StateTable::State describe_state(StateId id) {
    const Point point = points_[id];
    if (statement_at(point).type == Statement::Type::Run) {
      if (!flow_.follow_jumps(flow_.after(point)).is_end()) {
        refuse(
            program_, point.statement,
            "non-tail call: statements follow this 'run' or 'calls', but a call ends the session");
      }
      note_invitations(id, point);
      return {Node::call(declaration_for(flow_.bind_invoked(point)))};
    }
    const std::vector<std::vector<Point>> groups = by_receiver(first_messages(point));
    StateTable::State state{Node::end(), static_cast<std::uint32_t>(graph_.branches.size())};
    for (const std::vector<Point>& messages : groups) add_branches(messages);
    state.node = graph_.branches.back().interaction;
    if (groups.size() > 1) state.node = note_fork(groups[0].front(), groups[1].front());
    if (graph_.branches.size() > kMaxInteractions) {
      refuse(program_, point.statement,
             fmt::format("too large: inlining passes the limit of {} messages", kMaxInteractions));
    }
    state.last_branch = static_cast<std::uint32_t>(graph_.branches.size());
    return state;
  }

  std::vector<std::vector<Point>> by_receiver(const std::vector<Point>& messages) {
    std::vector<std::vector<Point>> groups;
    std::map<Role, std::size_t> positions;
    for (const Point message : messages) {
      const std::size_t position =
          positions.emplace(interaction_at(message).receiver(), groups.size()).first->second;
      groups.resize(positions.size());
      groups[position].push_back(message);
    }
    return groups;
  }

  void add_branches(const std::vector<Point>& messages) {
    const auto is_connection = [&](Point message) {
      const bool has_payload =
          !program_.signatures[statement_at(message).signature].payload.empty();
      return statement_at(message).is_connection && (has_payload || !program_.is_format_1);
    };
    Node interaction = interaction_at(messages.front());
    if (std::ranges::all_of(messages, is_connection)) interaction = interaction.as_connection();
    std::set<Label> labels;
    for (const Point message : messages) {
      const SignatureId signature =
          flow_.actual_signature(statement_at(message).signature, message);
      const Message sent = message_at(message, program_.signatures[signature]);
      if (messages.size() > 1 && !labels.insert(sent.label).second) {
        refuse(program_, message.statement,
               fmt::format("repeated label '{}' in one choice", graph_.names->labels[sent.label]));
      }
      const Point next = flow_.after(message);
      graph_.branches.push_back({interaction, sent, state_at(next), message.statement, signature,
                                 next.statement,
                                 next.is_end() ? BindingId() : flow_.binding_at(next)});
    }
  }

  // A branch that starts with another choice contributes all of that one's branches.
  std::vector<Point> first_messages(Point point) {
    std::vector<Point> messages;
    struct Unopened {
      Point start;
      StatementId block;
      /// The nearest choice that it is a branch of.
      Point choice;
    };
    std::vector<Unopened> unopened{{point, point.statement, {}}};
    std::set<Point> opened;
    while (!unopened.empty()) {
      const auto [next, block, choice] = unopened.back();
      unopened.pop_back();
      if (next.is_end() || statement_at(next).type == Statement::Type::Run) {
        refuse(program_, block,
               next.is_end() ? "empty branch: each branch of a choice must start with a message"
                             : "a branch that starts with 'run' or 'calls' has no label");
      }
      if (!choice.is_end()) check_chooser(choice, role_at(statement_at(next).subject, next), next);
      if (statement_at(next).type == Statement::Type::Message) {
        messages.push_back(next);
        continue;
      }
      if (!opened.insert(next).second) {
        refuse(program_, block,
               "unguarded recursion or repeated labels: this branch offers the same choice again");
      }
      const auto mark = static_cast<std::ptrdiff_t>(unopened.size());
      for (StatementId branch = statement_at(next).inner; branch != StatementId::None;
           branch = program_.statements[branch].sibling) {
        unopened.push_back({flow_.follow_jumps(flow_.inside(branch, next)), branch, next});
        graph_.is_reshaped = graph_.is_reshaped ||
                             program_.statements[branch].inner == StatementId::None ||
                             (program_.statements[program_.statements[branch].inner].type !=
                              Statement::Type::Message);
      }
      std::reverse(unopened.begin() + mark, unopened.end());
    }
    return messages;
  }

  Node note_fork(Point first, Point other) {
    const NameTable<Role>& roles = graph_.names->roles;
    if (!graph_.fork) {
      graph_.fork = {module_of(program_, other.statement),
                     {statement_at(other).offset,
                      fmt::format("a choice among different receivers: this branch starts with a "
                                  "message to '{}', the first with one to '{}'",
                                  roles[interaction_at(other).receiver()],
                                  roles[interaction_at(first).receiver()])}};
    }
    return Node::fork(interaction_at(first).sender());
  }

  Role role_at(Symbol role, Point point) {
    return role_named(flow_.actual_role(role, point), point);
  }

  Role role_named(Symbol role, Point point) {
    const Role id = graph_.names->roles.intern(text_of(role));
    if (graph_.names->roles.size() > kMaxRoles) {
      refuse(program_, point.statement, fmt::format("more roles than the limit of {}", kMaxRoles));
    }
    return id;
  }

  Node interaction_at(Point message) {
    const Role sender = role_at(statement_at(message).subject, message);
    const Role receiver = role_at(statement_at(message).receiver, message);
    if (sender == receiver) {
      refuse(program_, message.statement,
             fmt::format("role '{}' sends to itself", graph_.names->roles[sender]));
    }
    return Node::interaction(sender, receiver);
  }

  Message message_at(Point message, const Signature& signature) {
    lint_.check_declared(signature, message.statement);
    std::vector<std::string> types;
    types.reserve(signature.payload.size());
    for (const Symbol type : signature.payload) types.push_back(text_of(type));
    std::string sort = types.empty() ? "unit" : fmt::format("{}", fmt::join(types, ", "));
    if (sort == "unit" && statement_at(message).is_connection && !program_.is_format_1)
      sort = kConnectSort;
    if (lint_.is_sig(signature)) sort = kSigSort;
    if (sort == "unit" && !program_.reliable_roles.empty() &&
        program_.symbols[signature.label] == kCrash)
      sort = kKeptSort;
    return {graph_.names->labels.intern(text_of(signature.label)),
            graph_.names->sorts.intern(sort)};
  }

  Program& program_;
  ProtocolId entry_;
  ControlFlow flow_;
  Lint lint_;
  StateTable graph_;
  IdMap<StateId, Point> points_;
  IntegerMap<std::uint64_t, StateId> state_ids_;
  std::map<BindingId, DeclName> declarations_;
  std::set<DeclName> declared_;
  std::map<std::string, std::size_t> copies_;
};

}  // namespace

StateTable tabulate_states(Program& program, ProtocolId entry) {
  return GraphBuilder(program, entry).build();
}

}  // namespace lc::scribble
