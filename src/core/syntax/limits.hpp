#pragma once

#include <cstddef>

namespace lc {

inline constexpr std::size_t kMaxInteractions = 30'000'000;
/// Interactions, binders and leaves together.
inline constexpr std::size_t kMaxNodes = 150'000'000;
/// In the tree of a Scribble file that is to be edited, which takes some 500 bytes for each.
inline constexpr std::size_t kMaxEditedInteractions = 5'000'000;
inline constexpr std::size_t kMaxRoles = 65'000;

/// After a protocol of more nodes, the next stage needs the memory more than the next case does.
inline constexpr std::size_t kLargestToKeepBuffers = 1'000'000;

}  // namespace lc
