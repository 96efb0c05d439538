#pragma once

#include <span>

#include <cstring>
#include <type_traits>
#include "core/syntax/node.hpp"

namespace lc {

/// The first branch of an interaction, which is a signal's only one; or the body of a `rec`.
constexpr NodeId first_branch(NodeId parent) { return parent + 1; }

/// The branches of an interaction, or the body of a `rec`.
class Children {
 public:
  struct Iterator {
    const Node* nodes;
    NodeId at;
    NodeId operator*() const { return at; }
    void operator++() { at = at + nodes[ordinal(at)].extent(); }
    bool operator!=(NodeId stop) const { return at != stop; }
  };
  Children(const Node* nodes, NodeId first, NodeId last)
      : nodes_(nodes), first_(first), last_(last) {}
  Iterator begin() const { return {nodes_, first_}; }
  NodeId end() const { return last_; }

 private:
  const Node* nodes_;
  NodeId first_;
  NodeId last_;
};

/// Types laid out in pre-order. A subterm is a contiguous range, a forward loop goes top-down and
/// a backward loop bottom-up, so nothing needs to recurse.
class Terms {
 public:
  const Node& operator[](NodeId node) const { return nodes_[node]; }
  NodeId limit() const { return nodes_.limit(); }
  std::size_t node_count() const { return nodes_.size(); }
  std::span<const Node> nodes() const { return nodes_; }

  /// One past the last node of the subterm.
  NodeId end_of(NodeId node) const { return node + nodes_[node].extent(); }
  bool contains(NodeId outer, NodeId inner) const {
    return outer <= inner && inner < end_of(outer);
  }
  Children children(NodeId node) const { return {nodes_.data(), node + 1, end_of(node)}; }
  /// The children of a fork, or an interaction itself.
  Children interactions_at(NodeId node) const {
    return {nodes_.data(), nodes_[node].is(Kind::Fork) ? node + 1 : node, end_of(node)};
  }
  /// The interaction at `node` that has this branch.
  NodeId interaction_with(NodeId node, NodeId branch) const {
    if (nodes_[node].is(Kind::Fork)) ++node;
    while (!contains(node, branch)) node = end_of(node);
    return node;
  }
  bool has_one_child(NodeId node) const {
    return nodes_[node].extent() > 1 && nodes_[node + 1].extent() + 1 == nodes_[node].extent();
  }
  std::uint32_t width(NodeId node) const {
    std::uint32_t count = 0;
    for (NodeId child = node + 1; child < end_of(node); child = end_of(child)) ++count;
    return count;
  }
  /// The message of an interaction's first branch.
  Message first_message(NodeId interaction) const {
    return nodes_[first_branch(interaction)].message();
  }
  /// One branch, and no payload.
  bool is_signal(NodeId node) const {
    return nodes_[node].is(Kind::Interaction) && has_one_child(node) &&
           first_message(node).sort == Sort::Unit;
  }

  /// Whether the two subterms have the same nodes, apart from the messages that lead to them.
  bool is_copy(NodeId root, const Terms& other, NodeId other_root) const {
    static_assert(std::has_unique_object_representations_v<Node>);
    const Node* const one = &nodes_[root];
    const Node* const two = &other[other_root];
    return one->after({}) == two->after({}) &&
           (one->extent() == 1 ||
            std::memcmp(one + 1, two + 1, (one->extent() - 1) * sizeof(Node)) == 0);
  }

  /// Adds a node. If it has children, add them next and then `close` it.
  NodeId append(Node node) {
    nodes_.push_back(node);
    return limit() - 1;
  }
  /// Copies nodes of other terms over the same vocabulary. One that is left unfinished must be
  /// closed.
  void append_nodes(const Terms& source, NodeId first, NodeId last, Message incoming) {
    nodes_.push_back(source[first].after(incoming));
    if (first + 1 == last) return;
    nodes_.insert(nodes_.end(), source.nodes_.begin() + ordinal(first + 1),
                  source.nodes_.begin() + ordinal(last));
  }
  void append_subterm(const Terms& source, NodeId root, Message incoming) {
    append_nodes(source, root, source.end_of(root), incoming);
  }
  void close(NodeId node) { nodes_[node].set_extent(limit() - node); }
  /// Swaps the node for one with the same children.
  void replace(NodeId node, Node replacement) {
    replacement.set_extent(nodes_[node].extent());
    nodes_[node] = replacement;
  }
  void truncate(NodeId from) { nodes_.erase(nodes_.begin() + ordinal(from), nodes_.end()); }
  void reserve(std::size_t count) { nodes_.reserve(count); }

  bool operator==(const Terms&) const = default;

 private:
  IdMap<NodeId, Node> nodes_;
};

/// Appends nodes whose number of children is known beforehand, and closes them when they are full.
class PreorderWriter {
 public:
  void add(Terms& terms, Node node, std::uint32_t child_count) {
    node.set_extent(1);
    const NodeId added = terms.append(node);
    if (child_count > 0) {
      open_.push_back({added, child_count});
      return;
    }
    while (!open_.empty() && --open_.back().missing == 0) {
      terms.close(open_.back().node);
      open_.pop_back();
    }
  }

 private:
  struct Open {
    NodeId node;
    std::uint32_t missing;
  };
  std::vector<Open> open_;
};

}  // namespace lc
