// Scribble has sequencing and `do`, and global types have neither. But all that can follow a
// statement is fixed by its *point*: the statement, the arguments of its protocol, and what comes
// after that protocol. So each point at which a message, a choice or a call happens becomes one
// state, whose branches lead to the points after their first messages. Paths that meet at a point
// share its state, and a loop is a cycle. The points are finite because recursion must be in tail
// position, and each is described once, so the table is linear in the protocol with each `do`
// inlined once for each continuation.
//
// States are described breadth first, since that order numbers the called protocols and so their
// sites. A graph is laid out depth first, which is why it cannot be written straight from here.

#include "scribble/reading/state_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <set>

#include "base/support/wording.hpp"
#include "core/syntax/limits.hpp"
#include "scribble/dialect/identifiers.hpp"
#include "scribble/reading/control_flow.hpp"
#include "scribble/reading/lint.hpp"

namespace lc::scribble {
namespace {

class Tabulator {
 public:
  Tabulator(const std::shared_ptr<Program>& program, ProtocolId entry, Writer writer)
      : program_(*program),
        flow_(program_, writer),
        lint_(program_, entry, writer),
        table_{{program, entry, writer}},
        record_(table_.record) {}

  StateTable build() {
    state_at({});
    declaration_for(flow_.bind_entry(record_.entry));
    for (std::size_t next = 1; next < points_.size(); ++next) {
      const auto id = id_at<StateId>(next);
      const StateTable::Row row = describe_state(id);
      assert(row.node.sends() == (row.first_move < row.last_move));
      table_.rows[id] = row;
      const Point point = points_[id];
      record_.states[id] = {
          point.statement,
          flow_.loop_name(point).value_or(program_.protocols[statement_at(point).owner].name),
          flow_.has_kept_rec(point), record_.states[id].details};
    }
    check_lone_choices();
    table_.warnings = lint_.finish(flow_, table_);
    record_.bindings = flow_.bindings();
    record_.ways = flow_.ways();
    record_.is_reshaped =
        record_.is_reshaped || flow_.has_merged_inlinings() || !flow_.lone_choices().empty();
    return std::move(table_);
  }

 private:
  const Statement& statement_at(Point point) const { return program_.statements[point.statement]; }
  std::string text_of(Symbol symbol) const { return from_identifier(program_.symbols[symbol]); }

  /// `point` is no jump.
  StateId state_at(Point point) {
    const auto [entry, added] = state_ids_.try_emplace(point.key(), points_.limit());
    if (added) {
      points_.push_back(point);
      table_.rows.emplace_back();
      record_.states.emplace_back();
    }
    return entry->second;
  }

  DeclName declaration_for(BindingId binding) {
    if (const auto known = declarations_.find(binding); known != declarations_.end()) {
      return known->second;
    }
    const std::string base = text_of(program_.protocols[flow_.binding(binding).protocol].name);
    DeclName name = table_.names->declarations.intern(base);
    while (!declared_.insert(name).second) {
      name = table_.names->declarations.intern(fmt::format("{}_{}", base, ++copies_[base] + 1));
    }
    declarations_.emplace(binding, name);
    const Landing start = flow_.follow_jumps(flow_.start(binding));
    table_.roots.push_back({name, state_at(start.point)});
    record_.sessions.push_back({binding, flow_.with_heading(binding, start.way)});
    return name;
  }

  void note_invitations(StateId id, Point call) {
    const Invocation& invocation = program_.invocations[statement_at(call).invocation];
    if (!invocation.caller) return;
    const bool is_link = invocation.form == Invocation::Form::Link;
    Invitations invitations{
        is_link ? role_named(*invocation.caller, call) : role_at(*invocation.caller, call), {}, {}};
    for (const Symbol role : invocation.roles) {
      if (invocation.form == Invocation::Form::Calls && role != *invocation.caller)
        invitations.invited.push_back(role_at(role, call));
    }
    record_.invitations.emplace(id, std::move(invitations));
  }

  // These make no state, so their chooser is checked against whatever comes first in them.
  void check_lone_choices() {
    for (const Point choice : std::vector(flow_.lone_choices())) {
      const Point first = flow_.follow_jumps(choice).point;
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
                       table_.names->roles[chooser], table_.names->roles[sender]));
  }

  StateTable::Row describe_state(StateId id) {
    const Point point = points_[id];
    if (statement_at(point).type == Statement::Type::Run) {
      const Landing rest = flow_.follow_jumps(flow_.after(point));
      record_.states[id].details = flow_.with_statement(point, rest.way);
      if (!rest.point.is_end()) {
        refuse(
            program_, point.statement,
            "non-tail call: statements follow this 'run' or 'calls', but a call ends the session");
      }
      note_invitations(id, point);
      const DeclName callee = declaration_for(flow_.bind_invoked(point));
      if (record_.invitations.contains(id)) record_.invitations.at(id).callee = callee;
      return {Node::call(callee)};
    }
    const std::vector<std::vector<Landing>> groups = by_receiver(first_messages(point));
    StateTable::Row state{Node::end(), static_cast<std::uint32_t>(table_.moves.size())};
    for (const std::vector<Landing>& messages : groups) add_branches(messages);
    state.node = table_.moves.back().interaction;
    if (groups.size() > 1) state.node = note_fork(groups[0].front().point, groups[1].front().point);
    if (table_.moves.size() > kMaxInteractions) {
      refuse(program_, point.statement,
             fmt::format("too large: inlining passes the limit of {} messages", kMaxInteractions));
    }
    state.last_move = static_cast<std::uint32_t>(table_.moves.size());
    return state;
  }

  std::vector<std::vector<Landing>> by_receiver(const std::vector<Landing>& messages) {
    std::vector<std::vector<Landing>> groups;
    std::map<Role, std::size_t> positions;
    for (const Landing message : messages) {
      const std::size_t position =
          positions.emplace(interaction_at(message.point).receiver(), groups.size()).first->second;
      groups.resize(positions.size());
      groups[position].push_back(message);
    }
    return groups;
  }

  void add_branches(const std::vector<Landing>& messages) {
    const auto is_connection = [&](Landing message) {
      return record_.is_connection(message.point.statement);
    };
    Node interaction = interaction_at(messages.front().point);
    if (std::ranges::all_of(messages, is_connection)) interaction = interaction.as_connection();
    std::set<Label> labels;
    for (const auto& [message, before] : messages) {
      const SignatureId signature =
          flow_.actual_signature(statement_at(message).signature, message);
      const Message sent = message_at(message, program_.signatures[signature]);
      if (messages.size() > 1 && !labels.insert(sent.label).second) {
        refuse(program_, message.statement,
               fmt::format("repeated label '{}' in one choice", table_.names->labels[sent.label]));
      }
      Point next = flow_.after(message);
      const Landing landing = flow_.follow_jumps(next);
      table_.moves.push_back({interaction, sent, state_at(landing.point)});
      while (!next.is_end() && statement_at(next).type == Statement::Type::Disconnect)
        next = flow_.after(next);
      record_.branches.push_back(
          {message.statement, signature, next.statement, before, landing.way});
    }
  }

  // A branch that starts with another choice contributes all of that one's branches.
  std::vector<Landing> first_messages(Point point) {
    std::vector<Landing> messages;
    struct Unopened {
      Point start;
      StatementId block;
      /// The nearest choice that it is a branch of.
      Point choice;
      WayId before = WayId::Empty;
    };
    std::vector<Unopened> unopened{{point, point.statement, {}}};
    std::set<Point> opened;
    while (!unopened.empty()) {
      const auto [next, block, choice, before] = unopened.back();
      unopened.pop_back();
      if (next.is_end() || statement_at(next).type == Statement::Type::Run) {
        refuse(program_, block,
               next.is_end() ? "empty branch: each branch of a choice must start with a message"
                             : "a branch that starts with 'run' or 'calls' has no label");
      }
      if (!choice.is_end()) check_chooser(choice, role_at(statement_at(next).subject, next), next);
      if (statement_at(next).type == Statement::Type::Message) {
        messages.push_back({next, before});
        continue;
      }
      if (!opened.insert(next).second) {
        refuse(program_, block,
               "unguarded recursion or repeated labels: this branch offers the same choice again");
      }
      const auto mark = static_cast<std::ptrdiff_t>(unopened.size());
      for (StatementId branch = statement_at(next).inner; branch != StatementId::None;
           branch = program_.statements[branch].sibling) {
        const Landing start = flow_.follow_jumps(flow_.inside(branch, next));
        unopened.push_back({start.point, branch, next, flow_.with_reverse(start.way, before)});
        const StatementId first =
            past_disconnects_in_block(program_, program_.statements[branch].inner);
        record_.is_reshaped = record_.is_reshaped || first == StatementId::None ||
                              program_.statements[first].type != Statement::Type::Message;
      }
      std::reverse(unopened.begin() + mark, unopened.end());
    }
    return messages;
  }

  Node note_fork(Point first, Point other) {
    const NameTable<Role>& roles = table_.names->roles;
    if (!record_.fork) {
      record_.fork = {module_of(program_, other.statement),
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
    const Role id = table_.names->roles.intern(text_of(role));
    if (table_.names->roles.size() > kMaxRoles) {
      refuse(program_, point.statement, fmt::format("more roles than the limit of {}", kMaxRoles));
    }
    return id;
  }

  Node interaction_at(Point message) {
    const Role sender = role_at(statement_at(message).subject, message);
    const Role receiver = role_at(statement_at(message).receiver, message);
    if (sender == receiver) {
      refuse(program_, message.statement,
             fmt::format("role '{}' sends to itself", table_.names->roles[sender]));
    }
    return Node::interaction(sender, receiver);
  }

  Message message_at(Point message, const Signature& signature) {
    lint_.check_declared(signature, message.statement);
    std::vector<std::string> types;
    types.reserve(signature.payload.size());
    for (const Payload& payload : signature.payload) types.push_back(text_of(payload.type));
    std::string sort = types.empty() ? "unit" : joined(types, ", ");
    if (sort == "unit" && record_.is_connection(message.statement)) sort = kConnectSort;
    if (lint_.is_sig(signature)) sort = kSigSort;
    if (sort == "unit" &&
        program_.modules[program_.protocols[record_.entry].module].has_reliable_role &&
        program_.symbols[signature.label] == kCrash)
      sort = kKeptSort;
    return {table_.names->labels.intern(text_of(signature.label)),
            table_.names->sorts.intern(sort)};
  }

  Program& program_;
  ControlFlow flow_;
  Lint lint_;
  StateTable table_;
  Record& record_;
  IdMap<StateId, Point> points_;
  IntegerMap<std::uint64_t, StateId> state_ids_;
  std::map<BindingId, DeclName> declarations_;
  std::set<DeclName> declared_;
  std::map<std::string, std::size_t> copies_;
};

}  // namespace

StateTable tabulate_states(const std::shared_ptr<Program>& program, ProtocolId entry,
                           Writer writer) {
  return Tabulator(program, entry, writer).build();
}

}  // namespace lc::scribble
