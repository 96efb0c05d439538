#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "base/support/id_map.hpp"

namespace lc {

// Names, interned in a Vocabulary.
enum class Role : std::uint16_t { None = 0xFFFF };
enum class Label : std::uint32_t {};
enum class Sort : std::uint32_t { Unit = 0 };
enum class Variable : std::uint32_t {};
enum class DeclName : std::uint32_t { Main = 0 };

// Positions in a Protocol.
enum class DeclId : std::uint32_t { Entry = 0 };
enum class NodeId : std::uint32_t { First = 0, None = 0xFFFFFFFF };

constexpr NodeId operator+(NodeId node, std::uint32_t offset) {
  return NodeId{ordinal(node) + offset};
}
constexpr NodeId operator-(NodeId node, std::uint32_t offset) {
  return NodeId{ordinal(node) - offset};
}
constexpr std::uint32_t operator-(NodeId later, NodeId earlier) {
  return ordinal(later) - ordinal(earlier);
}
constexpr NodeId& operator++(NodeId& node) { return node = node + 1; }
constexpr NodeId& operator--(NodeId& node) { return node = node - 1; }
constexpr DeclId& operator++(DeclId& decl) { return decl = DeclId{ordinal(decl) + 1}; }

}  // namespace lc
