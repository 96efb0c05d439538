#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "syntax/huge_pages.hpp"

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

template <class Id>
  requires std::is_enum_v<Id>
constexpr std::uint32_t ordinal(Id id) {
  return static_cast<std::uint32_t>(id);
}

template <class Id>
  requires std::is_enum_v<Id>
constexpr Id id_at(std::size_t position) {
  return static_cast<Id>(position);
}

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

/// A vector that only one kind of id can index.
template <class Id, class Value>
class IdMap : public std::vector<Value, HugePageAllocator<Value>> {
  using Base = std::vector<Value, HugePageAllocator<Value>>;

 public:
  using Base::Base;
  typename Base::reference operator[](Id id) { return Base::operator[](ordinal(id)); }
  typename Base::const_reference operator[](Id id) const { return Base::operator[](ordinal(id)); }
  /// One past the last valid id.
  Id limit() const { return id_at<Id>(this->size()); }
};

}  // namespace lc
