#include "core/syntax/vocabulary.hpp"

#include <charconv>

namespace lc {

std::optional<std::uint32_t> fresh_style_number(std::string_view name) {
  constexpr std::size_t kMostDigits = 9;
  if (name.size() < 2 || name.size() > kMostDigits + 1 || name[0] != 'l' || name[1] == '0') {
    return std::nullopt;
  }
  std::uint32_t number = 0;
  const char* const last = name.data() + name.size();
  if (std::from_chars(name.data() + 1, last, number).ptr != last) return std::nullopt;
  return number;
}

DeclName DeclNameTable::intern(std::string_view name) {
  const auto number = fresh_style_number(name);
  return number ? numbered(*number) : others_.intern(name);
}

std::optional<DeclName> DeclNameTable::find(std::string_view name) const {
  const auto number = fresh_style_number(name);
  return number ? numbered(*number) : others_.find(name);
}

std::string DeclNameTable::operator[](DeclName name) const {
  const auto number = number_of(name);
  return number ? 'l' + std::to_string(*number) : others_[name];
}

}  // namespace lc
