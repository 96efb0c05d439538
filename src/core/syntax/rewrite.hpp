#pragma once

#include <vector>

#include "core/syntax/protocol.hpp"

namespace lc {

/// What a rewrite does with one node.
enum class Fate : std::uint8_t {
  Keep,
  /// Replace it with its only child that is not dropped.
  Erase,
  /// Replace the subterm with `end`.
  Prune,
  /// Remove the branch, or the declaration, that it starts.
  Drop,
  /// Move the subterm to a fresh declaration, and call that.
  Cut
};

/// Edits to a protocol, gathered first and then applied in one copying pass.
class Rewrite {
 public:
  /// Forgets all edits. `source` must outlive the calls that follow.
  void reset(const Protocol& source);

  void set(NodeId node, Fate fate) {
    marks_[node] = ordinal(fate);
    if (edited_.size() <= kFewEdits) edited_.push_back(node);
    if (fate != Fate::Cut) return;
    marks_[node] += static_cast<std::uint32_t>(cuts_.size());
    cuts_.push_back(node);
  }
  Fate fate(NodeId node) const { return id_at<Fate>(std::min(marks_[node], ordinal(Fate::Cut))); }
  /// Every node that was ever cut, in the order in which fresh declarations are appended.
  const std::vector<NodeId>& cuts() const { return cuts_; }

  /// Fresh declarations are called l1, l2, ..., leaving out every name that is in use.
  void apply(Protocol& output);

 private:
  /// Up to this many, edits are listed, so that the nodes between them can be copied at once.
  static constexpr std::size_t kFewEdits = 64;

  struct Open {
    NodeId copy;
    NodeId source_end;
  };
  bool is_current_cut(std::size_t number) const {
    return marks_[cuts_[number]] == ordinal(Fate::Cut) + number;
  }
  /// The first node from `node` on that may have been edited.
  NodeId next_edit(NodeId node) const;
  void choose_fresh_names();
  void copy_nodes(NodeId first, NodeId last, Message incoming, Protocol& output);
  void copy_body(NodeId root, Fate root_fate, Protocol& output);

  const Protocol* source_ = nullptr;
  IdMap<NodeId, std::uint32_t> marks_;
  std::vector<NodeId> cuts_;
  std::vector<NodeId> edited_;
  std::vector<DeclName> fresh_;
  std::vector<std::uint32_t> taken_;
  std::vector<Open> open_;
};

}  // namespace lc
