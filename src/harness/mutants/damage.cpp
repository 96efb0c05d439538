#include "harness/mutants/damage.hpp"

namespace lc {
namespace {

void edit_in_place(Protocol& protocol, NodeId node, Fate fate) {
  const Protocol before = protocol;
  Rewrite rewrite;
  rewrite.reset(before);
  rewrite.set(node, fate);
  rewrite.apply(protocol);
}

void redirect_calls(Protocol& protocol, const IntegerMap<DeclName, DeclName>& targets) {
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    if (!protocol[at].is(Kind::Call) || !targets.contains(protocol[at].callee())) continue;
    protocol.replace(at,
                     Node::call(targets.at(protocol[at].callee())).after(protocol[at].message()));
  }
}

void misname(Fault fault, DeclId first_fresh, Protocol& output) {
  IntegerMap<DeclName, DeclName> targets;
  for (DeclId decl = first_fresh; decl < output.declarations().limit(); ++decl) {
    DeclName name = output.declarations()[first_fresh].name;
    if (fault == Fault::NameClash)
      name = DeclNameTable::numbered(ordinal(decl) - ordinal(first_fresh) + 1);
    if (fault == Fault::NameByCount) name = DeclNameTable::numbered(ordinal(decl));
    targets.emplace(output.declarations()[decl].name, name);
    if (fault != Fault::ReuseDeclaration) output.rename(decl, name);
  }
  redirect_calls(output, targets);
}

void overwrite_unreachable(const Analysed& input, DeclId first_fresh, Protocol& output) {
  for (DeclId decl = DeclId::Entry; decl < first_fresh; ++decl) {
    if (input.is_reachable(decl)) continue;
    const Declaration victim = output.declarations()[decl];
    redirect_calls(output, {{output.declarations()[first_fresh].name, victim.name}});
    output.rename(first_fresh, victim.name);
    edit_in_place(output, victim.root, Fate::Drop);
    return;
  }
}

}  // namespace

void damage_fresh_declarations(Fault fault, const Analysed& input, Protocol& output) {
  const DeclId first_fresh = input.protocol().declarations().limit();
  if (output.declarations().limit() == first_fresh) return;
  const NodeId root = output.declarations().back().root;
  const Node head = output[root];
  switch (fault) {
    case Fault::LoseDeclaration: edit_in_place(output, root, Fate::Drop); break;
    case Fault::ReuseDeclaration:
    case Fault::NameClash:
    case Fault::NameByCount: misname(fault, first_fresh, output); break;
    case Fault::OverwriteUnreachable: overwrite_unreachable(input, first_fresh, output); break;
    case Fault::CutDropsBranch: {
      NodeId last = root + 1;
      while (output.end_of(last) < output.end_of(root)) last = output.end_of(last);
      if (last != root + 1) edit_in_place(output, last, Fate::Drop);
      break;
    }
    case Fault::CutSkipsHead:
      if (output.has_one_child(root)) edit_in_place(output, root, Fate::Erase);
      break;
    case Fault::CutSwapsRoles:
      output.replace(root, Node::interaction(head.receiver(), head.sender()));
      break;
    case Fault::CutForgetsSort:
      output.replace(root + 1,
                     output[root + 1].after({output[root + 1].message().label, Sort::Unit}));
      break;
    case Fault::CutBreaksLoop:
      for (NodeId at = output.root(first_fresh); at < output.limit(); ++at) {
        if (output[at].is(Kind::Variable))
          output.replace(at, Node::end().after(output[at].message()));
      }
      break;
    default: break;
  }
}

}  // namespace lc
