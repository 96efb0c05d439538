#include "core/syntax/graph.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "core/syntax/pattern_index.hpp"

namespace lc {

std::string describe(const Defect& defect, const NamedTerms& protocol) {
  const Vocabulary& names = protocol.names();
  const Node& node = protocol[defect.node];
  switch (defect.type) {
    case Defect::Type::RepeatedLabel:
      return fmt::format("repeated label '{}' in one branching",
                         names.labels[node.message().label]);
    case Defect::Type::SelfMessage:
      return fmt::format("role '{}' sends to itself", names.roles[node.sender()]);
    case Defect::Type::FreeVariable:
      return fmt::format("free variable '{}': no enclosing rec binds it",
                         names.variables[node.variable()]);
    case Defect::Type::UnguardedVariable:
      return fmt::format("unguarded variable '{}': no interaction separates it from its rec",
                         names.variables[node.variable()]);
    case Defect::Type::UnknownDeclaration:
      return fmt::format("call to '{}', which is not declared", names.declarations[node.callee()]);
    case Defect::Type::DeclaredTwice: break;
  }
  return fmt::format("'{}' is declared twice",
                     protocol.name_of(protocol.declaration_of(defect.node)));
}

[[gnu::flatten]] bool Graph::analyse() {
  defects_.clear();
  sites_.clear();
  calls_.clear();
  jumps_.clear();
  forks_.clear();
  links_.assign(terms().node_count(), Link());
  facts_.assign(terms().declarations().size(), Facts());
  innermost_.resize(terms().names().variables.size(), NodeId::None);
  label_stamps_.resize(terms().names().labels.size());

  index_declarations();
  for (DeclId decl = DeclId::Entry; decl < facts_.limit(); ++decl) resolve(decl);
  if (!defects_.empty()) return false;
  find_reachable();
  find_straight();
  switch (terms().site_rule().type()) {
    case SiteRule::Type::Signals: drop_sites_under_recursion(); break;
    case SiteRule::Type::Named: find_named_sites(); break;
    case SiteRule::Type::NoSites: sites_.clear();
  }
  if (!forks_.empty()) drop_sites_of_forks();
  return true;
}

// If the first message of such a branch were silent, the LTS would not be deterministic.
[[gnu::noinline]] void Graph::drop_sites_of_forks() {
  for (const NodeId fork : forks_) {
    for (const NodeId interaction : terms().children(fork)) links_[interaction] = Link::site(false);
  }
  std::erase_if(sites_, [&](NodeId site) { return !is_site(site); });
}

[[gnu::noinline]] void Graph::find_named_sites() {
  const PatternIndex named(terms().site_rule().patterns(), terms().names());
  sites_.clear();
  for (const DeclId decl : facts_.ids()) {
    for (NodeId at = terms().root(decl);
         facts_[decl].reachable && at < terms().end_of(terms().root(decl)); ++at) {
      if (!terms()[at].is(Kind::Interaction) || !terms().has_one_child(at) ||
          !named.matches(terms()[at], terms().first_message(at).label))
        continue;
      links_[at] = Link::site(true);
      sites_.push_back(at);
    }
  }
}

void Graph::index_declarations() {
  by_name_.clear();
  for (DeclId decl = DeclId::Entry; decl < facts_.limit(); ++decl) {
    if (!by_name_.emplace(terms().declarations()[decl].name, decl).second) {
      defects_.push_back({Defect::Type::DeclaredTwice, terms().root(decl)});
    }
  }
}

void Graph::resolve(DeclId decl) {
  facts_[decl].first_call = static_cast<std::uint32_t>(calls_.size());
  const NodeId stop = terms().end_of(terms().root(decl));
  NodeId last_interaction = NodeId::First;
  // Kept in locals, since the compiler has to take each store below for one to the terms.
  const Node* const nodes = terms().nodes().data();
  NodeId scope_end = NodeId::None;
  const auto find_scope_end = [&] {
    scope_end = scopes_.empty() ? NodeId::None : terms().end_of(scopes_.back().binder);
  };
  for (NodeId at = terms().root(decl); at < stop; ++at) {
    if (at >= scope_end) {
      leave_scopes(at);
      find_scope_end();
    }
    const Node* const node = nodes + ordinal(at);
    // Nearly every node is of the first two kinds, and one switch for all would be a slow table.
    if (node->is(Kind::Interaction)) {
      last_interaction = at;
      if (node->sender() == node->receiver()) defects_.push_back({Defect::Type::SelfMessage, at});
      if (node[1].extent() + 1 != node->extent()) {
        check_labels(at);
      } else if (node[1].message().sort == Sort::Unit && scope_end == NodeId::None) {
        sites_.push_back(at);
      }
    } else if (!node->is(Kind::End)) {
      resolve_other(at, last_interaction);
      find_scope_end();
    }
  }
  leave_scopes(stop);
  facts_[decl].last_call = static_cast<std::uint32_t>(calls_.size());
}

[[gnu::noinline]] void Graph::resolve_other(NodeId at, NodeId last_interaction) {
  const Node& node = terms()[at];
  if (node.is(Kind::Call)) return resolve_call(at);
  if (node.is(Kind::Fork)) return forks_.push_back(at);
  if (node.is(Kind::Rec))
    return scopes_.push_back({at, std::exchange(innermost_[node.variable()], at)});
  jumps_.push_back(at);
  if (node.is(Kind::Jump)) {
    links_[at] = Link::to_binder(node.distance());
    return;
  }
  const NodeId bound_at = innermost_[node.variable()];
  if (bound_at == NodeId::None) {
    defects_.push_back({Defect::Type::FreeVariable, at});
  } else if (last_interaction <= bound_at) {
    defects_.push_back({Defect::Type::UnguardedVariable, at});
  }
  links_[at] = Link::to_binder(at - bound_at);
}

void Graph::resolve_call(NodeId call) {
  const auto found = by_name_.find(terms()[call].callee());
  if (found == by_name_.end()) {
    defects_.push_back({Defect::Type::UnknownDeclaration, call});
    return;
  }
  links_[call] = Link::to_callee(found->second);
  jumps_.push_back(call);
  calls_.push_back({found->second, !scopes_.empty()});
}

void Graph::check_labels(NodeId node) {
  // Two branches, as most choices have, need no table.
  const NodeId second = terms().end_of(first_branch(node));
  if (terms().end_of(second) == terms().end_of(node) &&
      terms()[second].message().label != terms().first_message(node).label)
    return;
  ++stamp_;
  for (const NodeId branch : terms().children(node)) {
    std::uint64_t& seen = label_stamps_[terms()[branch].message().label];
    if (seen == stamp_) defects_.push_back({Defect::Type::RepeatedLabel, branch});
    seen = stamp_;
  }
}

void Graph::leave_scopes(NodeId node) {
  while (!scopes_.empty() && terms().end_of(scopes_.back().binder) <= node) {
    innermost_[terms()[scopes_.back().binder].variable()] = scopes_.back().shadowed;
    scopes_.pop_back();
  }
}

void Graph::find_reachable() {
  std::vector<DeclId>& queue = straight_;
  queue.assign(1, DeclId::Entry);
  facts_[DeclId::Entry].reachable = true;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Facts& caller = facts_[queue[next]];
    for (std::uint32_t call = caller.first_call; call < caller.last_call; ++call) {
      Facts& target = facts_[calls_[call].callee];
      ++target.unvisited_callers;
      if (!target.reachable) queue.push_back(calls_[call].callee);
      target.reachable = true;
    }
  }
}

// A topological sort that never follows a call inside rec. What it cannot reach is looping.
void Graph::find_straight() {
  straight_.clear();
  if (facts_[DeclId::Entry].unvisited_callers == 0) straight_.push_back(DeclId::Entry);
  for (std::size_t next = 0; next < straight_.size(); ++next) {
    Facts& caller = facts_[straight_[next]];
    caller.straight = true;
    for (std::uint32_t call = caller.first_call; call < caller.last_call; ++call) {
      const CallEdge edge = calls_[call];
      if (!edge.inside_rec && --facts_[edge.callee].unvisited_callers == 0) {
        straight_.push_back(edge.callee);
      }
    }
  }
}

void Graph::drop_sites_under_recursion() {
  DeclId decl = DeclId::Entry;
  std::size_t kept = 0;
  for (const NodeId signal : sites_) {
    while (terms().end_of(terms().root(decl)) <= signal) ++decl;
    if (!facts_[decl].straight) continue;
    links_[signal] = Link::site(true);
    sites_[kept++] = signal;
  }
  sites_.resize(kept);
}

void Graph::analyse_trusted() {
  if (!analyse())
    throw std::logic_error("built an ill-formed protocol: " + describe(defects_.front(), terms()));
}

Graph::Graph(NamedTerms terms) : store_(std::move(terms)) { analyse_trusted(); }

void Graph::relabel(const std::function<void(NamedTerms&)>& change) {
  std::visit(change, store_);
  analyse_trusted();
}

}  // namespace lc
