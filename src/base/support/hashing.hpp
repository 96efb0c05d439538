#pragma once

#include <tsl/robin_map.h>

#include <cstdint>
#include <string_view>

namespace lc {

/// The SplitMix64 finaliser: every input bit reaches every output bit.
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9ULL;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBULL;
  return bits ^ (bits >> 31U);
}

constexpr std::uint64_t pack(std::uint32_t high, std::uint32_t low) {
  return (std::uint64_t{high} << 32U) | low;
}

/// A digest that is the same on every machine. Pass an earlier one to continue it.
constexpr std::uint64_t digest_of(std::string_view bytes, std::uint64_t digest = 0) {
  for (const char byte : bytes) digest = scramble(digest + static_cast<unsigned char>(byte));
  return digest;
}

/// std::hash is the identity on integers, which a power-of-two table cannot live with.
struct IntegerHash {
  template <class Key>
  std::size_t operator()(Key key) const {
    return static_cast<std::size_t>(scramble(static_cast<std::uint64_t>(key)));
  }
};

template <class Key, class Value>
using IntegerMap = tsl::robin_map<Key, Value, IntegerHash>;

}  // namespace lc
