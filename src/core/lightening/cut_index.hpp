// Subterms are ranges, so a cut at c holds the node n exactly if c <= n < end(c), and the outermost
// such cut is the leftmost. Level 0 stores end(c) at position c, and each higher level the maximum
// of 16 slots below. A query goes right from the root, climbing whenever it has passed a whole
// block, until a slot's maximum is past n. It then descends to the first such slot of each block.

#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <vector>

#include "core/syntax/ids.hpp"

namespace lc {

/// The subterms cut so far. A tree of maxima over their ends finds, in logarithmic time, the
/// outermost one around a node.
class CutIndex {
 public:
  void reset(std::size_t node_count) {
    height_ = 0;
    for (std::size_t size = node_count + 1;; size = size / kFanOut + 1) {
      levels_[height_++].assign((size / kFanOut + 1) * kFanOut, NodeId::First);
      if (size < kFanOut) break;
    }
  }

  void add(NodeId cut, NodeId end) {
    assert(cut < end);
    std::size_t slot = ordinal(cut);
    for (std::size_t level = 0; level < height_; ++level, slot /= kFanOut) {
      levels_[level][slot] = std::max(levels_[level][slot], end);
    }
  }

  /// The outermost cut strictly inside `root` that holds `node`, or NodeId::None.
  NodeId outermost_around(NodeId node, NodeId root) const {
    std::size_t level = 0;
    std::size_t slot = ordinal(root) + 1;
    std::size_t last = ordinal(node);
    for (; slot <= last && levels_[level][slot] <= node; ++slot) {
      if (slot % kFanOut != kFanOut - 1 || level + 1 == height_) continue;
      ++level;
      slot /= kFanOut;
      last /= kFanOut;
    }
    if (slot > last) return NodeId::None;
    assert(levels_[level][slot] > node);
    while (level-- > 0) {
      for (slot *= kFanOut; levels_[level][slot] <= node;) ++slot;
    }
    return slot <= ordinal(node) ? id_at<NodeId>(slot) : NodeId::None;
  }

 private:
  static constexpr std::size_t kFanOut = 16;
  std::array<std::vector<NodeId>, 9> levels_;
  std::size_t height_ = 0;
};

}  // namespace lc
