#include "generators/names.hpp"

#include <algorithm>
#include <array>

namespace lc {
namespace {

/// The first few names, and what stands before the number in later ones.
struct NameSeries {
  std::vector<std::string_view> first;
  std::string_view prefix;
};

const NameSeries& series_of(NameKind kind) {
  static const std::array<NameSeries, ordinal(NameKind::Count)> kSeries = {
      {{{"a", "b", "c", "d", "e", "f", "g", "h"}, "r"},
       {{"p", "q", "r", "s", "u", "v", "w", "x"}, "m"},
       {{"unit", "int", "str", "bool", "nat"}, "sort"},
       {{"t"}, "t"},
       {{"main"}, "d"}}};
  return kSeries[ordinal(kind)];
}

template <class Id>
void add_plain_names(NameKind kind, std::size_t count, NameTable<Id>& table) {
  for (std::size_t k = 0; k < count; ++k) table.intern(plain_name(kind, k));
}

}  // namespace

std::string plain_name(NameKind kind, std::size_t number) {
  const auto& [first, prefix] = series_of(kind);
  return number < first.size() ? std::string(first[number])
                               : std::string(prefix) + std::to_string(number);
}

bool is_plain_name(NameKind kind, std::string_view name) {
  const auto& [first, prefix] = series_of(kind);
  return std::ranges::count(first, name) > 0 ||
         (name.starts_with(prefix) && name.size() > prefix.size() &&
          name.find_first_not_of("0123456789", prefix.size()) == std::string_view::npos);
}

std::shared_ptr<Vocabulary> generated_vocabulary(std::uint32_t roles) {
  auto names = std::make_shared<Vocabulary>();
  add_plain_names(NameKind::OfRole, roles, names->roles);
  add_plain_names(NameKind::OfLabel, kGeneratedLabels, names->labels);
  add_plain_names(NameKind::OfSort, kGeneratedSorts, names->sorts);
  add_plain_names(NameKind::OfVariable, kGeneratedVariables, names->variables);
  names->is_generated = true;
  return names;
}

}  // namespace lc
