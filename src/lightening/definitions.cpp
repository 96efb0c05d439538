#include "lightening/definitions.hpp"

namespace lc {
namespace {

Clause clause_of_down_arrow(const Protocol& input, NodeId type, Role role) {
  switch (input[type].kind()) {
    case Kind::End: return Clause::End;
    case Kind::Variable: return Clause::Variable;
    case Kind::Call: return Clause::Call;
    case Kind::Rec: return Clause::Rec;
    case Kind::Interaction: break;
  }
  if (input[type].receiver() != role) return Clause::OtherReceiver;
  return input.is_signal(type) ? Clause::SignalErased : Clause::InteractionCut;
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
    at = clause == Clause::OtherReceiver ? at + 1 : input.end_of(at);
  }
}

// Definition 3: 𝕃 of `context` with `site` in its hole.
void Definitions::lighten_context(const Protocol& input, NodeId context, NodeId site) {
  const Role receiver = input[site].receiver();
  while (context != site && !input[context].involves(receiver)) {
    ++fired_[Clause::ReceiverNotInHead];
    NodeId branch = context + 1;
    for (; !input.contains(branch, site); branch = input.end_of(branch)) {
      down_arrow(input, branch, receiver);
    }
    // Branches to the right wait for the inner context, to declare fresh names left to right.
    postponed_.emplace_back(context, branch);
    context = branch;
  }
  ++fired_[context == site ? Clause::Hole : Clause::ReceiverInHead];
  rewrite_.set(site, Fate::Erase);

  for (; !postponed_.empty(); postponed_.pop_back()) {
    const auto [head, taken] = postponed_.back();
    for (NodeId branch = input.end_of(taken); branch < input.end_of(head);
         branch = input.end_of(branch)) {
      down_arrow(input, branch, receiver);
    }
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
