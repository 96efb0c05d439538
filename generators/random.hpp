#pragma once

#include <cstdint>
#include <initializer_list>

#include "base/support/hashing.hpp"

namespace lc {

/// The seed of one case, which depends on nothing but the run's seed and the case's number.
constexpr std::uint64_t case_seed(std::uint64_t run_seed, std::uint64_t index) {
  return scramble(scramble(run_seed + 1) + index);
}

/// SplitMix64. The standard distributions differ between libraries, and seeds must not. For the
/// same reason, never draw twice in the arguments of one call, or in the operands of one operator:
/// compilers evaluate those in different orders. Within braces the order is fixed.
class Random {
 public:
  explicit Random(std::uint64_t seed = 0) : state_(seed) {}

  std::uint64_t bits() { return scramble(state_ += 0x9E3779B97F4A7C15ULL); }
  std::uint32_t below(std::size_t bound) {
    return static_cast<std::uint32_t>(((bits() >> 32U) * bound) >> 32U);
  }
  std::uint32_t between(std::uint32_t low, std::uint32_t high) {
    return low + below(high - low + 1);
  }
  bool chance(std::uint32_t percent) { return below(100) < percent; }
  template <class Value>
  Value one_of(std::initializer_list<Value> values) {
    return values.begin()[below(values.size())];
  }

 private:
  std::uint64_t state_;
};

}  // namespace lc
