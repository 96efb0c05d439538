#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "base/support/id_map.hpp"

namespace lc {

/// The value whose name this is, in a table of names in the order of the enumeration.
template <class Enum, std::size_t Count>
std::optional<Enum> value_named(const std::array<std::string_view, Count>& names,
                                std::string_view name) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) return std::nullopt;
  return static_cast<Enum>(found - names.begin());
}

/// For the `static_assert` beside a conversion from one enumeration to another.
template <class One, class Other>
constexpr bool have_one_position(One one, Other other) {
  return ordinal(one) == ordinal(other);
}

/// How often each value of a small enumeration, which ends with `Count`, occurred.
template <class Enum>
class Tally {
 public:
  std::uint64_t& operator[](Enum value) { return counts_[ordinal(value)]; }
  std::uint64_t operator[](Enum value) const { return counts_[ordinal(value)]; }
  Tally& operator+=(const Tally& other) {
    for (std::size_t i = 0; i < counts_.size(); ++i) counts_[i] += other.counts_[i];
    return *this;
  }

 private:
  std::array<std::uint64_t, ordinal(Enum::Count)> counts_{};
};

}  // namespace lc
