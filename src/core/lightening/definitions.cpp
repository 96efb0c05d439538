#include "core/lightening/definitions.hpp"

#include <cassert>

namespace lc {
namespace {

Clause clause_of_down_arrow(const Protocol& input, NodeId type, Role role) {
  switch (input[type].kind()) {
    case Kind::End: return Clause::End;
    case Kind::Variable: return Clause::Variable;
    case Kind::Call: return Clause::Call;
    case Kind::Rec: return Clause::Rec;
    default: break;
  }
  if (input[type].receiver() != role) return Clause::OtherReceiver;
  return input.is_signal(type) ? Clause::SignalErased : Clause::InteractionCut;
}

/// For the context C, with `site` in its hole.
Clause clause_of_context(const Protocol& input, NodeId context, NodeId site) {
  // C = [ ]: the site gives way to its continuation.
  if (context == site) return Clause::Hole;
  // C's head involves the receiver, who thus knows the branch: only the site goes.
  if (input[context].involves(input[site].receiver())) return Clause::ReceiverInHead;
  // Otherwise 𝕃 goes on in the branch with the hole, and every other branch gets ⇓ receiver.
  return Clause::ReceiverNotInHead;
}

NodeId branch_holding(const Protocol& input, NodeId head, NodeId site) {
  NodeId branch = first_branch(head);
  while (!input.contains(branch, site)) branch = input.end_of(branch);
  return branch;
}

}  // namespace

// Definition 2: `type` ⇓ `role`. In pre-order, stepping to the next node is the induction on all
// branches, and skipping the subterm is returning it as it is.
void Definitions::down_arrow(const Protocol& input, NodeId type, Role role) {
  for (NodeId at = type; at < input.end_of(type);) {
    const Clause clause = clause_of_down_arrow(input, at, role);
    ++fired_[clause];
    if (clause == Clause::SignalErased) rewrite_.set(at, Fate::Erase);
    if (clause == Clause::InteractionCut) rewrite_.set(at, Fate::Cut);
    at = clause == Clause::OtherReceiver ? first_branch(at) : input.end_of(at);
  }
}

void Definitions::down_arrow_on_branches(const Protocol& input, NodeId first, NodeId last,
                                         Role role) {
  for (NodeId branch = first; branch < last; branch = input.end_of(branch))
    down_arrow(input, branch, role);
}

// Definition 3: 𝕃 of `context` with `site` in its hole. Each round of the loop is one induction.
void Definitions::lighten_context(const Protocol& input, NodeId context, NodeId site) {
  const Role receiver = input[site].receiver();
  for (;;) {
    assert(input[context].is(Kind::Interaction) && input.contains(context, site));
    const Clause clause = clause_of_context(input, context, site);
    ++fired_[clause];
    if (clause != Clause::ReceiverNotInHead) break;
    const NodeId with_hole = branch_holding(input, context, site);
    down_arrow_on_branches(input, first_branch(context), with_hole, receiver);
    // Branches to the right wait for the inner context, to declare fresh names left to right.
    postponed_.emplace_back(context, with_hole);
    context = with_hole;
  }
  rewrite_.set(site, Fate::Erase);
  for (; !postponed_.empty(); postponed_.pop_back()) {
    const auto [head, with_hole] = postponed_.back();
    down_arrow_on_branches(input, input.end_of(with_hole), input.end_of(head), receiver);
  }
}

void Definitions::remove_role(const Protocol& input, Role role, Protocol& output) {
  rewrite_.reset(input);
  down_arrow(input, input.root(DeclId::Entry), role);
  rewrite_.apply(output);
}

void Definitions::step(const Protocol& input, NodeId site, Protocol& output) {
  rewrite_.reset(input);
  lighten_context(input, input.root(input.declaration_of(site)), site);
  rewrite_.apply(output);
}

std::pair<Clause, NodeId> deciding_clause(const Protocol& input, NodeId node, NodeId site,
                                          Role role) {
  if (site != NodeId::None) role = input[site].receiver();
  for (NodeId at = input.root(input.declaration_of(node));; at = branch_holding(input, at, node)) {
    const Clause clause = input.contains(at, site) ? clause_of_context(input, at, site)
                                                   : clause_of_down_arrow(input, at, role);
    if (at == node || (clause != Clause::ReceiverNotInHead && clause != Clause::OtherReceiver))
      return {clause, at};
  }
}

Analysed lighten_by_repeated_steps(Analysed input) {
  Definitions definitions;
  Analysed next;
  while (!input.sites().empty()) {
    definitions.step(input.protocol(), input.sites().front(), next.edit());
    analyse_trusted(next);
    std::swap(input, next);
  }
  return input;
}

}  // namespace lc
