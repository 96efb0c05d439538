#pragma once

#include <cstdint>
#include <type_traits>
#include <vector>

#include "support/huge_pages.hpp"

namespace lc {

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

/// The ids from the first to before `limit`, for a range-based loop.
template <class Id>
class IdsBelow {
 public:
  struct Iterator {
    std::uint32_t position;
    Id operator*() const { return id_at<Id>(position); }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdsBelow(Id limit) : limit_(limit) {}
  static Iterator begin() { return {0}; }
  Iterator end() const { return {ordinal(limit_)}; }

 private:
  Id limit_;
};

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
  IdsBelow<Id> ids() const { return IdsBelow<Id>(limit()); }
};

}  // namespace lc
