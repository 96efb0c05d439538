#pragma once

#include <cstddef>
#include <memory>

#include "base/support/system.hpp"

namespace lc {

template <class Value>
struct HugePageAllocator {
  using value_type = Value;

  HugePageAllocator() = default;
  template <class Other>
  HugePageAllocator(const HugePageAllocator<Other>& /*other*/) {}

  Value* allocate(std::size_t count) {
    Value* const block = std::allocator<Value>().allocate(count);
    prefer_huge_pages(block, count * sizeof(Value));
    return block;
  }
  void deallocate(Value* block, std::size_t count) {
    std::allocator<Value>().deallocate(block, count);
  }
  bool operator==(const HugePageAllocator&) const = default;
};

}  // namespace lc
