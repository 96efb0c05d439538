#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace lc {

/// "1 site" or "2 sites".
std::string count_of(std::uint64_t count, std::string_view noun);
/// Roughly: "432 million".
std::string number_in_words(double number);
/// Roughly: "40 seconds", "3 hours".
std::string duration_in_words(double seconds);

/// The texts or whole numbers, with the separator between them. Unlike fmt::join, this costs next
/// to nothing to compile.
template <class Range>
std::string joined(const Range& items, std::string_view separator) {
  std::string text;
  std::string_view before;
  for (const auto& item : items) {
    text += std::exchange(before, separator);
    if constexpr (requires { std::to_string(item); }) {
      text += std::to_string(item);
    } else {
      text += item;
    }
  }
  return text;
}

/// The first few items with commas, and how many more there are.
std::string first_few(std::span<const std::string> items, std::size_t most = 5);

}  // namespace lc
