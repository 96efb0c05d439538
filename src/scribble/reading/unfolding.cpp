#include "scribble/reading/unfolding.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "scribble/identifiers.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/state_table.hpp"
#include "syntax/limits.hpp"

namespace lc::scribble {

// Each `do` with something after it needs a copy of its own, so nesting them can double the size
// at every level. Those in tail position share what follows, so only the largest is sure to count.
void check_inlined_size(const Program& program, ProtocolId entry) {
  struct Visit {
    ProtocolId protocol;
    std::size_t next_inlining;
  };
  std::map<ProtocolId, std::size_t> sizes{{entry, 0}};
  std::vector<Visit> path{{entry, 0}};
  while (!path.empty()) {
    const ProtocolDecl& protocol = program.protocols[path.back().protocol];
    if (path.back().next_inlining < protocol.inlinings.size()) {
      const ProtocolId callee =
          resolve_target(program, protocol.inlinings[path.back().next_inlining++]);
      if (sizes.emplace(callee, 0).second) path.push_back({callee, 0});
      continue;
    }
    std::size_t size = protocol.statement_count;
    std::size_t largest_tail = 0;
    for (const StatementId inlining : protocol.inlinings) {
      const std::size_t inlined = sizes[resolve_target(program, inlining)];
      if (program.statements[inlining].follower == StatementId::None) {
        largest_tail = std::max(largest_tail, inlined);
      } else {
        size += inlined;
      }
    }
    size += largest_tail;
    if (size > kMaxInteractions) {
      throw Refusal{program.protocols[entry].module,
                    {program.protocols[entry].offset,
                     fmt::format("too large: inlining each 'do' passes the limit of {} statements",
                                 kMaxInteractions)}};
    }
    sizes[path.back().protocol] = size;
    path.pop_back();
  }
}

namespace {

/// Unfolds the graph into trees. A state that is met again on the way from itself becomes a `rec`.
class Unfolder {
 public:
  Unfolder(const Program& program, const StateTable& graph)
      : program_(program), graph_(graph), on_path_(graph.states.size(), kOffPath) {}

  std::optional<Unfolded> unfold() {
    std::size_t nodes = 0;
    for (const StateTable::Root& root : graph_.roots) {
      const bool fits = explore(root.state, [&](StateId state, Message, std::uint32_t visit) {
        if (visit != kOffPath) is_loop_.push_back(false);
        if (visit == kOffPath && on_path_[state] != kOffPath) is_loop_[on_path_[state]] = true;
        return ++nodes <= kMaxNodes && visits_ <= kMaxInteractions;
      });
      if (!fits) return std::nullopt;
    }

    visits_ = 0;
    result_.protocol.reset(graph_.names);
    result_.protocol.reserve(nodes);
    for (const StateTable::Root& root : graph_.roots) {
      result_.protocol.declare(root.name);
      explore(root.state, [&](StateId id, Message incoming, std::uint32_t visit) {
        write(id, incoming, visit);
        result_.states.resize(result_.protocol.node_count(), id);
        return true;
      });
    }
    return std::move(result_);
  }

 private:
  static constexpr std::uint32_t kOffPath = 0xFFFFFFFF;

  void write(StateId id, Message incoming, std::uint32_t visit) {
    const StateTable::State& state = graph_.states[id];
    if (visit == kOffPath && on_path_[id] != kOffPath)
      return writer_.add(result_.protocol, Node::variable_use(variable_for(id)).after(incoming), 0);
    if (state.has_kept_rec || (visit != kOffPath && is_loop_[visit])) {
      writer_.add(result_.protocol, Node::rec(variable_for(id)).after(std::exchange(incoming, {})),
                  1);
    }
    writer_.add(result_.protocol, state.node.after(incoming),
                state.last_branch - state.first_branch);
  }

  /// Goes on while `meet` says true. That gets the number of the visit for an interaction that is
  /// entered, else kOffPath.
  template <class Meet>
  bool explore(StateId root, Meet meet) {
    std::vector<std::pair<StateId, std::uint32_t>> path;
    const auto arrive = [&](StateId id, Message incoming) {
      const StateTable::State& state = graph_.states[id];
      const bool enters = state.node.is(Kind::Interaction) && on_path_[id] == kOffPath;
      if (enters) {
        on_path_[id] = visits_++;
        path.emplace_back(id, state.first_branch);
      }
      return meet(id, incoming, enters ? on_path_[id] : kOffPath);
    };
    if (!arrive(root, {})) return false;
    while (!path.empty()) {
      if (path.back().second == graph_.states[path.back().first].last_branch) {
        on_path_[path.back().first] = kOffPath;
        path.pop_back();
      } else {
        const StateTable::Branch& branch = graph_.branches[path.back().second++];
        if (!arrive(branch.target, branch.message)) return false;
      }
    }
    return true;
  }

  // One name for each state, so that no variable is ever shadowed.
  Variable variable_for(StateId state) {
    if (const auto known = variables_.find(state); known != variables_.end()) return known->second;
    NameTable<Variable>& table = graph_.names->variables;
    std::string name = from_identifier(program_.symbols[graph_.states[state].loop_name]);
    while (table.find(name)) name += fmt::format("_{}", table.size() + 1);
    return variables_[state] = table.intern(name);
  }

  const Program& program_;
  const StateTable& graph_;
  Unfolded result_;
  PreorderWriter writer_;
  IdMap<StateId, std::uint32_t> on_path_;
  std::uint32_t visits_ = 0;
  std::vector<bool> is_loop_;
  IntegerMap<StateId, Variable> variables_;
};

/// The choices with two branches that each lead to an interaction where paths meet.
std::vector<StatementId> multiplying_choices(const StateTable& graph) {
  IdMap<StateId, std::vector<StateId>> sources(graph.states.size());
  for (std::size_t k = 0; k < graph.states.size(); ++k) {
    for (const StateTable::Branch& branch : graph.branches_of(id_at<StateId>(k)))
      sources[branch.target].push_back(id_at<StateId>(k));
  }
  IdMap<StateId, std::uint32_t> joining_branches(graph.states.size());
  const auto is_join = [&](StateId id) {
    return sources[id].size() > 1 && graph.states[id].node.is(Kind::Interaction);
  };
  std::vector<StateId> leading_to_join;
  for (std::size_t k = 0; k < graph.states.size(); ++k) {
    if (is_join(id_at<StateId>(k))) leading_to_join.push_back(id_at<StateId>(k));
  }
  std::set<StatementId> choices;
  for (std::size_t next = 0; next < leading_to_join.size(); ++next) {
    for (const StateId source : sources[leading_to_join[next]]) {
      if (++joining_branches[source] == 1 && !is_join(source)) leading_to_join.push_back(source);
      if (joining_branches[source] == 2) choices.insert(graph.states[source].statement);
    }
  }
  return {choices.begin(), choices.end()};
}

Refusal explain_explosion(const Program& program, ProtocolId entry, const StateTable& graph) {
  constexpr std::size_t kMostListed = 3;
  const std::vector<StatementId> choices = multiplying_choices(graph);
  std::string cause;
  for (std::size_t k = 0; k < std::min(choices.size(), kMostListed); ++k) {
    const Place place = place_of(program, choices[k]);
    cause += fmt::format("{}{}:{}", k == 0 ? ", since each branch of the choices at " : ", ",
                         place.line, place.column);
  }
  if (choices.size() > kMostListed)
    cause += fmt::format(" and {} more", choices.size() - kMostListed);
  if (!choices.empty()) cause += " gets its own copy of all that follows";
  return {program.protocols[entry].module,
          {program.protocols[entry].offset,
           fmt::format("too large: as a tree it passes the limit of {} interactions{}",
                       kMaxInteractions, cause)}};
}

}  // namespace

Unfolded unfold(const Program& program, ProtocolId entry, const StateTable& graph) {
  if (std::optional<Unfolded> trees = graph.fork ? std::nullopt : Unfolder(program, graph).unfold())
    return std::move(*trees);
  Refusal refusal = graph.fork ? *graph.fork : explain_explosion(program, entry, graph);
  refusal.diagnostic.message +=
      ". This command needs the paper's tree; diff, equiv, traces, project and convert --to aut or "
      "promela do not";
  throw Refusal(std::move(refusal));
}

}  // namespace lc::scribble
