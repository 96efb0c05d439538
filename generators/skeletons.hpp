#pragma once

#include "core/syntax/protocol.hpp"

namespace lc {

struct SkeletonBounds {
  std::uint32_t size;
  std::uint32_t width;
  /// Calls and variables together.
  std::uint32_t jumps;
  bool no_calls;
};

/// Every protocol of exactly `size` interactions with roles and messages left blank, those with
/// the fewest jumps first. Each declaration is reachable, and each `rec` stands directly on an
/// interaction and is jumped to. Nothing if there are more than `most`.
std::optional<std::vector<Protocol>> all_skeletons(SkeletonBounds bounds,
                                                   const std::shared_ptr<const Vocabulary>& names,
                                                   std::size_t most);

}  // namespace lc
