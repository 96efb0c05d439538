#pragma once

#include <cstdint>
#include <type_traits>
#include <vector>

#include "base/support/huge_pages.hpp"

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

/// The ids from `first` to before `limit`, for a range-based loop.
template <class Id>
class IdRange {
 public:
  struct Iterator {
    std::uint32_t position;
    Id operator*() const { return id_at<Id>(position); }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(Id limit) : limit_(limit) {}
  IdRange(Id first, Id limit) : first_(first), limit_(limit) {}
  Iterator begin() const { return {ordinal(first_)}; }
  Iterator end() const { return {ordinal(limit_)}; }
  std::size_t size() const { return ordinal(limit_) - ordinal(first_); }
  bool empty() const { return first_ == limit_; }

 private:
  Id first_{};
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
  IdRange<Id> ids() const { return IdRange<Id>(limit()); }
};

}  // namespace lc
