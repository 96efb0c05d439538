#include "scribble/editing/continuations.hpp"

#include <algorithm>
#include <cassert>

#include "core/syntax/openers.hpp"

namespace lc::scribble {

Continuations::Continuations(const LightenedFile& file)
    : input_(file.input.protocol),
      tree_(input_.protocol()),
      origin_(*file.input.origin),
      fates_(file.lineage.fates) {
  const Protocol& output = file.output.protocol();
  // Where one call leads straight to another, the first is not at the root of a new declaration.
  std::map<DeclId, DeclId> next_call;
  for (const NodeId jump : file.output.jumps()) {
    if (!output[jump].is(Kind::Call) || file.output.callee(jump) < tree_.declarations().limit())
      continue;
    const DeclId caller = output.declaration_of(jump);
    if (caller >= tree_.declarations().limit() &&
        skip_binders(output, output.root(caller)) == jump) {
      next_call.emplace(caller, file.output.callee(jump));
    } else {
      cuts_[skip_binders(tree_, file.lineage.sources[jump])] = {file.output.callee(jump)};
    }
  }
  for (auto& [node, calls] : cuts_) {
    while (next_call.contains(calls.back())) calls.push_back(next_call.at(calls.back()));
  }
  number_continuations();
}

Cursor Continuations::at(NodeId node) const {
  node = skip_binders(tree_, node);
  if (!tree_[node].is(Kind::Variable)) return {node};
  // A loop goes back to below any cut above it.
  Cursor head{skip_binders(tree_, input_.binder(node))};
  head.cuts_made = static_cast<std::uint32_t>(cuts_ahead(head).size());
  return head;
}

std::span<const DeclId> Continuations::cuts_ahead(Cursor cursor) const {
  const auto found = cuts_.find(cursor.node);
  return found == cuts_.end() ? std::span<const DeclId>()
                              : std::span(found->second).subspan(cursor.cuts_made);
}

// The future of a node is the subterm of the outermost `rec` that it can return to.
IdMap<NodeId, bool> Continuations::find_touched() const {
  IdMap<NodeId, NodeId> outermost(tree_.node_count());
  IdMap<NodeId, bool> is_touched(tree_.node_count());
  for (NodeId at = tree_.limit(); at != NodeId::First;) {
    --at;
    outermost[at] = tree_[at].is(Kind::Variable) ? input_.binder(at) : at;
    is_touched[at] = fates_[at] != Fate::Keep;
    for (const NodeId child : tree_.children(at)) {
      outermost[at] = std::min(outermost[at], outermost[child]);
      is_touched[at] = is_touched[at] || is_touched[child];
    }
  }
  for (const NodeId at : outermost.ids()) is_touched[at] = is_touched[outermost[at]];
  return is_touched;
}

// Bottom up, by what a node is and the numbers of its children.
void Continuations::number_continuations() {
  const IdMap<NodeId, bool> is_touched = find_touched();
  ids_.assign(tree_.node_count(), Id::Untouched);
  std::map<std::vector<std::size_t>, Id> known;
  for (NodeId at = tree_.limit(); at != NodeId::First;) {
    if (!is_touched[--at] || tree_[at].is(Kind::Rec)) continue;
    std::vector<std::size_t> key = {ordinal(origin_.nodes[at].state), ordinal(tree_[at].kind()),
                                    fates_[at] == Fate::Erase ? 1U : 0U};
    for (const NodeId child : tree_.children(at)) {
      const Cursor next{skip_binders(tree_, child)};
      key.insert(key.end(), {ordinal(id(next)), cuts_ahead(next).size()});
    }
    ids_[at] = known.try_emplace(std::move(key), id_at<Id>(known.size() + 1)).first->second;
  }
}

std::optional<NodeId> Continuations::find_branch(NodeId interaction, StatementId statement,
                                                 SignatureId signature) {
  const auto [entry, is_new] = branches_.try_emplace(interaction);
  if (is_new) {
    for (const NodeId child : tree_.children(interaction))
      entry->second.emplace(
          std::pair(origin_.branch(child).statement, origin_.branch(child).signature), child);
  }
  const auto found = entry->second.find({statement, signature});
  return found == entry->second.end() ? std::nullopt : std::optional(found->second);
}

Cursor Continuations::after_message(Cursor cursor, StatementId statement, SignatureId signature) {
  assert(tree_[cursor.node].is(Kind::Interaction) && cuts_ahead(cursor).empty());
  if (cursor.is_in_branch) return at(find_branch(cursor.node, statement, signature).value());
  assert(tree_.has_one_child(cursor.node) &&
         origin_.branch(first_branch(cursor.node)).statement == statement);
  return at(first_branch(cursor.node));
}

// A statement that one path meets as the first of a branch has a node of its own on another.
bool Continuations::are_alike(Cursor one, Cursor other) {
  if (one.is_in_branch == other.is_in_branch) return are_alike_outside_branches(one, other);
  if (other.is_in_branch) std::swap(one, other);
  if (is_erased(other) || !cuts_ahead(other).empty()) return false;
  for (const NodeId child : tree_.children(other.node)) {
    const std::optional<NodeId> match =
        find_branch(one.node, origin_.branch(child).statement, origin_.branch(child).signature);
    if (!match || !are_alike_outside_branches(at(*match), at(child))) return false;
  }
  return true;
}

}  // namespace lc::scribble
