#include "generators/names.hpp"

#include <array>

namespace lc {
namespace {

std::string letter_or_numbered(std::string_view letters, char prefix, std::size_t number) {
  return number < letters.size() ? std::string(1, letters[number])
                                 : prefix + std::to_string(number);
}

}  // namespace

std::string role_name(std::size_t number) { return letter_or_numbered("abcdefgh", 'r', number); }
std::string label_name(std::size_t number) { return letter_or_numbered("pqrsuvwx", 'm', number); }
std::string variable_name(std::size_t number) { return letter_or_numbered("t", 't', number); }

std::string sort_name(std::size_t number) {
  constexpr std::array<const char*, kGeneratedSorts> kSorts = {"unit", "int", "str", "bool", "nat"};
  return number < kSorts.size() ? kSorts[number] : "sort" + std::to_string(number);
}

std::shared_ptr<Vocabulary> generated_vocabulary(std::uint32_t roles) {
  auto names = std::make_shared<Vocabulary>();
  for (std::size_t i = 0; i < roles; ++i) names->roles.intern(role_name(i));
  for (std::size_t i = 0; i < kGeneratedLabels; ++i) names->labels.intern(label_name(i));
  for (std::size_t i = 0; i < kGeneratedSorts; ++i) names->sorts.intern(sort_name(i));
  for (std::size_t i = 0; i < kGeneratedVariables; ++i) names->variables.intern(variable_name(i));
  return names;
}

}  // namespace lc
