#include "base/support/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace lc {
namespace {

struct Unit {
  double size;
  std::string_view name;
};

}  // namespace

std::string count_of(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string number_in_words(double number) {
  for (const Unit unit : {Unit{1e12, "trillion"}, Unit{1e9, "billion"}, Unit{1e6, "million"}}) {
    if (number >= unit.size) return fmt::format("{:.0f} {}", number / unit.size, unit.name);
  }
  return fmt::format("{:.0f}", number);
}

std::string duration_in_words(double seconds) {
  constexpr double kDay = 86'400;
  for (const Unit unit :
       {Unit{365 * kDay, "year"}, Unit{kDay, "day"}, Unit{3600, "hour"}, Unit{60, "minute"}}) {
    if (seconds >= 2 * unit.size) return fmt::format("{:.0f} {}s", seconds / unit.size, unit.name);
  }
  return count_of(static_cast<std::uint64_t>(std::ceil(seconds)), "second");
}

std::string first_few(std::span<const std::string> items, std::size_t most) {
  const std::string list = joined(items.first(std::min(most, items.size())), ", ");
  return items.size() > most ? fmt::format("{} and {} more", list, items.size() - most) : list;
}

}  // namespace lc
