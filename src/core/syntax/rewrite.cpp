#include "core/syntax/rewrite.hpp"

#include <algorithm>

namespace lc {

void Rewrite::reset(const Protocol& source) {
  source_ = &source;
  if (edited_.size() > kFewEdits) {
    marks_.clear();
  } else {
    for (const NodeId node : edited_) marks_[node] = ordinal(Fate::Keep);
  }
  marks_.resize(source.node_count(), ordinal(Fate::Keep));
  cuts_.clear();
  edited_.clear();
}

void Rewrite::apply(Protocol& output) {
  output.reset_like(*source_);
  output.reserve(source_->node_count() + cuts_.size());
  if (!cuts_.empty()) choose_fresh_names();
  std::ranges::sort(edited_);
  for (const Declaration& decl : source_->declarations()) {
    if (fate(decl.root) == Fate::Drop) continue;
    output.declare(decl.name);
    copy_body(decl.root, fate(decl.root), output);
  }
  for (std::size_t number = 0; number < cuts_.size(); ++number) {
    if (!is_current_cut(number)) continue;
    output.declare(fresh_[number]);
    copy_body(cuts_[number], Fate::Keep, output);
  }
}

void Rewrite::choose_fresh_names() {
  const Vocabulary& names = source_->names();
  taken_.clear();
  for (const auto* numbers :
       {&names.roles.fresh_style_numbers(), &names.labels.fresh_style_numbers(),
        &names.sorts.fresh_style_numbers(), &names.variables.fresh_style_numbers()}) {
    taken_.insert(taken_.end(), numbers->begin(), numbers->end());
  }
  for (const Declaration& decl : source_->declarations()) {
    if (const auto number = DeclNameTable::number_of(decl.name)) taken_.push_back(*number);
  }
  std::ranges::sort(taken_);

  fresh_.resize(cuts_.size());
  std::uint32_t candidate = 1;
  auto obstacle = taken_.begin();
  for (std::size_t number = 0; number < cuts_.size(); ++number) {
    if (!is_current_cut(number)) continue;
    for (; obstacle != taken_.end() && *obstacle <= candidate; ++obstacle) {
      if (*obstacle == candidate) ++candidate;
    }
    fresh_[number] = DeclNameTable::numbered(candidate++);
  }
}

NodeId Rewrite::next_edit(NodeId node) const {
  if (edited_.size() > kFewEdits) return node;
  const auto next = std::ranges::lower_bound(edited_, node);
  return next == edited_.end() ? NodeId::None : *next;
}

void Rewrite::copy_nodes(NodeId first, NodeId last, Message incoming, Protocol& output) {
  const Protocol& source = *source_;
  const NodeId copy = output.limit();
  output.append_nodes(source, first, last, incoming);
  for (NodeId at = first; at < last;) {
    const NodeId end = source.end_of(at);
    if (end > last) open_.push_back({copy + (at - first), end});
    at = end > last ? at + 1 : end;
  }
}

[[gnu::flatten]] void Rewrite::copy_body(NodeId root, Fate root_fate, Protocol& output) {
  const Protocol& source = *source_;
  const NodeId stop = source.end_of(root);
  // An erased node hands its incoming message to whatever takes its place.
  Message incoming;
  bool inherited = true;
  for (NodeId at = root; at < stop;) {
    const Fate what = at == root ? root_fate : fate(at);
    if (!inherited) incoming = source[at].message();
    if (what != Fate::Drop) inherited = what == Fate::Erase;

    NodeId next = what == Fate::Erase ? at + 1 : source.end_of(at);
    if (what == Fate::Keep) {
      // A node that is still open must be closed before anything after it is copied.
      next = std::min(next_edit(at + 1), open_.empty() ? stop : open_.back().source_end);
      copy_nodes(at, next, incoming, output);
    } else if (what == Fate::Cut) {
      output.append(Node::call(fresh_[marks_[at] - ordinal(Fate::Cut)]).after(incoming));
    } else if (what == Fate::Prune) {
      output.append(Node::end().after(incoming));
    }
    at = next;
    for (; !open_.empty() && open_.back().source_end <= at; open_.pop_back()) {
      output.close(open_.back().copy);
    }
  }
}

}  // namespace lc
