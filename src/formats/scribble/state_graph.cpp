#include "formats/scribble/state_graph.hpp"

#include <fmt/format.h>

#include <set>

#include "formats/scribble/control_flow.hpp"
#include "formats/scribble/identifiers.hpp"
#include "syntax/limits.hpp"

namespace lc::scribble {
namespace {

class GraphBuilder {
 public:
  explicit GraphBuilder(Program& program) : program_(program), flow_(program) {}

  StateGraph build(ProtocolId entry) {
    state_at({});
    declaration_for(flow_.bind_entry(entry));
    for (std::size_t next = 1; next < points_.size(); ++next) {
      const auto id = id_at<StateId>(next);
      StateGraph::State state = describe_state(points_[id]);
      state.loop_name = flow_.loop_name(points_[id])
                            .value_or(program_.protocols[statement_at(points_[id]).owner].name);
      graph_.states[id] = state;
    }
    return std::move(graph_);
  }

 private:
  const Statement& statement_at(Point point) const { return program_.statements[point.statement]; }
  std::string text_of(Symbol symbol) const { return from_identifier(program_.symbols[symbol]); }

  StateId state_at(Point point) {
    point = flow_.settle(point);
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
    graph_.roots.push_back({name, state_at(flow_.start(binding))});
    return name;
  }

  StateGraph::State describe_state(Point point) {
    if (statement_at(point).type == Statement::Type::Run) {
      if (!flow_.settle(flow_.after(point)).is_end()) {
        refuse(
            program_, point.statement,
            "non-tail call: statements follow this 'run' or 'calls', but a call ends the session");
      }
      return {Node::call(declaration_for(flow_.bind_invoked(point)))};
    }
    const std::vector<Point> messages = first_messages(point);
    StateGraph::State state{interaction_at(messages.front()),
                            static_cast<std::uint32_t>(graph_.branches.size())};
    std::set<Label> labels;
    for (const Point message : messages) {
      const Message sent = message_at(message);
      if (messages.size() > 1) check_branch(point, state.node, message);
      if (messages.size() > 1 && !labels.insert(sent.label).second) {
        refuse(program_, message.statement,
               fmt::format("repeated label '{}' in one choice", graph_.names->labels[sent.label]));
      }
      graph_.branches.push_back({sent, state_at(flow_.after(message))});
    }
    if (graph_.branches.size() > kMaxInteractions) {
      refuse(
          program_, point.statement,
          fmt::format("too large: flattening passes the limit of {} messages", kMaxInteractions));
    }
    state.last_branch = static_cast<std::uint32_t>(graph_.branches.size());
    return state;
  }

  // A branch that starts with another choice contributes all of that one's branches.
  std::vector<Point> first_messages(Point point) {
    std::vector<Point> messages;
    std::vector<std::pair<Point, StatementId>> unopened{{point, point.statement}};
    std::set<Point> opened;
    while (!unopened.empty()) {
      const auto [next, block] = unopened.back();
      unopened.pop_back();
      if (next.is_end() || statement_at(next).type == Statement::Type::Run) {
        refuse(program_, block,
               next.is_end() ? "empty branch: each branch of a choice must start with a message"
                             : "a branch that starts with 'run' or 'calls' has no label");
      }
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
        unopened.emplace_back(flow_.settle(flow_.inside(branch, next)), branch);
      }
      std::reverse(unopened.begin() + mark, unopened.end());
    }
    return messages;
  }

  void check_branch(Point choice, const Node& first, Point message) {
    const NameTable<Role>& roles = graph_.names->roles;
    const Role chooser = role_at(statement_at(choice).subject, choice);
    const Node other = interaction_at(message);
    if (other.sender() != chooser) {
      refuse(program_, message.statement,
             fmt::format("a choice among different senders: the choice is at '{}', but this branch "
                         "starts with a message from '{}'",
                         roles[chooser], roles[other.sender()]));
    }
    if (other.receiver() != first.receiver()) {
      refuse(program_, message.statement,
             fmt::format("a choice among different receivers: this branch starts with a message to "
                         "'{}', the first with one to '{}'",
                         roles[other.receiver()], roles[first.receiver()]));
    }
  }

  Role role_at(Symbol role, Point point) {
    const Role id = graph_.names->roles.intern(text_of(flow_.actual_role(role, point)));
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

  Message message_at(Point message) {
    const Signature& signature =
        program_.signatures[flow_.actual_signature(statement_at(message).signature, message)];
    std::vector<std::string> types;
    types.reserve(signature.payload.size());
    for (const Symbol type : signature.payload) types.push_back(text_of(type));
    return {graph_.names->labels.intern(text_of(signature.label)),
            types.empty() ? Sort::Unit
                          : graph_.names->sorts.intern(fmt::format("{}", fmt::join(types, ", ")))};
  }

  Program& program_;
  ControlFlow flow_;
  StateGraph graph_;
  IdMap<StateId, Point> points_;
  IntegerMap<std::uint64_t, StateId> state_ids_;
  std::map<BindingId, DeclName> declarations_;
  std::set<DeclName> declared_;
  std::map<std::string, std::size_t> copies_;
};

}  // namespace

StateGraph build_state_graph(Program& program, ProtocolId entry) {
  return GraphBuilder(program).build(entry);
}

}  // namespace lc::scribble
