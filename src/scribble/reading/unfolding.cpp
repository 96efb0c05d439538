#include "scribble/reading/unfolding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/syntax/limits.hpp"
#include "scribble/dialect/identifiers.hpp"

namespace lc::scribble {

namespace {

/// Unfolds the graph into trees. A state that is met again on the way from itself becomes a `rec`.
class Unfolder {
 public:
  explicit Unfolder(const Lowered& lowered)
      : graph_(lowered.graph),
        terms_(graph_.terms()),
        origin_(lowered.origin),
        names_(std::make_shared<Vocabulary>(terms_.names())),
        on_path_(terms_.node_count(), kOffPath) {}

  std::optional<Unfolded> unfold(std::size_t most_interactions) {
    std::size_t nodes = 0;
    for (const Declaration& decl : terms_.declarations()) {
      const bool fits = explore(decl.root, [&](NodeId branch, std::uint32_t visit) {
        const std::uint32_t earlier = on_path_[graph_.past_jump(branch)];
        if (visit != kOffPath) is_loop_.push_back(false);
        if (visit == kOffPath && earlier != kOffPath) is_loop_[earlier] = true;
        return ++nodes <= kMaxNodes && visits_ <= most_interactions;
      });
      if (!fits) return std::nullopt;
    }
    visits_ = 0;
    trees_.reset(names_);
    trees_.reserve(nodes);
    Origin origin{origin_.record};
    for (const Declaration& decl : terms_.declarations()) {
      trees_.declare(decl.name);
      explore(decl.root, [&](NodeId branch, std::uint32_t visit) {
        write(branch, visit);
        origin.nodes.push_back(origin_.nodes[branch]);
        origin.nodes.resize(trees_.node_count(), {origin_.nodes[branch].state});
        return true;
      });
    }
    return Unfolded{analysed(std::move(trees_)), std::move(origin)};
  }

 private:
  static constexpr std::uint32_t kOffPath = 0xFFFFFFFF;

  void write(NodeId branch, std::uint32_t visit) {
    const NodeId node = graph_.past_jump(branch);
    const StateId state = origin_.nodes[node].state;
    Message incoming = terms_[branch].message();
    if (visit == kOffPath && on_path_[node] != kOffPath)
      return writer_.add(trees_, Node::variable_use(variable_for(state)).after(incoming), 0);
    if (origin_.state(node).has_kept_rec || (visit != kOffPath && is_loop_[visit]))
      writer_.add(trees_, Node::rec(variable_for(state)).after(std::exchange(incoming, {})), 1);
    writer_.add(trees_, terms_[node].after(incoming), terms_.width(node));
  }

  /// Goes on while `meet` says true. That gets each branch, and the number of the visit if an
  /// interaction is entered there, else kOffPath.
  template <class Meet>
  bool explore(NodeId root, Meet meet) {
    /// Interactions, each with its next branch.
    std::vector<std::pair<NodeId, NodeId>> path;
    const auto arrive = [&](NodeId branch) {
      const NodeId node = graph_.past_jump(branch);
      const bool enters = terms_[node].is(Kind::Interaction) && on_path_[node] == kOffPath;
      if (enters) {
        on_path_[node] = visits_++;
        path.emplace_back(node, first_branch(node));
      }
      return meet(branch, enters ? on_path_[node] : kOffPath);
    };
    if (!arrive(root)) return false;
    while (!path.empty()) {
      const auto [node, branch] = path.back();
      if (branch == terms_.end_of(node)) {
        on_path_[node] = kOffPath;
        path.pop_back();
        continue;
      }
      path.back().second = terms_.end_of(branch);
      if (!arrive(branch)) return false;
    }
    return true;
  }

  // One name for each state, so that no variable is ever shadowed.
  Variable variable_for(StateId state) {
    if (const auto known = variables_.find(state); known != variables_.end()) return known->second;
    NameTable<Variable>& table = names_->variables;
    std::string name =
        from_identifier(origin_.program().symbols[origin_.record->states[state].loop_name]);
    while (table.find(name)) name += fmt::format("_{}", table.size() + 1);
    return variables_[state] = table.intern(name);
  }

  const Graph& graph_;
  const NamedTerms& terms_;
  const Origin& origin_;
  std::shared_ptr<Vocabulary> names_;
  Protocol trees_;
  PreorderWriter writer_;
  IdMap<NodeId, std::uint32_t> on_path_;
  std::uint32_t visits_ = 0;
  std::vector<bool> is_loop_;
  IntegerMap<StateId, Variable> variables_;
};

/// The choices with two branches that each lead to an interaction where paths meet.
std::vector<StatementId> multiplying_choices(const Lowered& lowered) {
  const NamedTerms& terms = lowered.graph.terms();
  IdMap<NodeId, std::vector<NodeId>> sources(terms.node_count());
  for (const NodeId node : sources.ids()) {
    for (const NodeId branch : terms.children(node))
      sources[lowered.graph.past_jump(branch)].push_back(node);
  }
  const auto is_join = [&](NodeId node) { return sources[node].size() > 1; };
  std::vector<NodeId> leading_to_join;
  for (const NodeId node : sources.ids()) {
    if (is_join(node)) leading_to_join.push_back(node);
  }
  IdMap<NodeId, std::uint32_t> joining_branches(terms.node_count());
  std::set<StatementId> choices;
  for (std::size_t next = 0; next < leading_to_join.size(); ++next) {
    for (const NodeId source : sources[leading_to_join[next]]) {
      if (++joining_branches[source] == 1 && !is_join(source)) leading_to_join.push_back(source);
      if (joining_branches[source] == 2) choices.insert(lowered.origin.state(source).statement);
    }
  }
  return {choices.begin(), choices.end()};
}

Refusal explain_explosion(const Lowered& lowered, std::size_t most_interactions) {
  constexpr std::size_t kMostListed = 3;
  const Program& program = lowered.origin.program();
  const ProtocolId entry = lowered.origin.record->entry;
  const std::vector<StatementId> choices = multiplying_choices(lowered);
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
                       most_interactions, cause)}};
}

}  // namespace

Unfolded unfold(const Lowered& lowered, std::size_t most_interactions) {
  const std::optional<Refusal>& fork = lowered.origin.record->fork;
  if (std::optional<Unfolded> trees =
          fork ? std::nullopt : Unfolder(lowered).unfold(most_interactions))
    return std::move(*trees);
  Refusal refusal = fork ? *fork : explain_explosion(lowered, most_interactions);
  refusal.diagnostic.message +=
      ". This command needs the paper's tree; diff, equiv, traces, project and convert --to aut or "
      "promela do not";
  throw Refusal(std::move(refusal));
}

}  // namespace lc::scribble
