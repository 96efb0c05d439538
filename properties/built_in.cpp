#include "properties/built_in.hpp"

#include <algorithm>

namespace lc {

std::span<const Property> built_in_properties() {
#define LIGHTCHECK_MAKE(name) built_in::name(),
  static const std::vector<Property> kAll = {LIGHTCHECK_BUILT_IN_PROPERTIES(LIGHTCHECK_MAKE)};
#undef LIGHTCHECK_MAKE
  return kAll;
}

const Property* find_built_in(std::string_view name) {
  const auto found = std::ranges::find(built_in_properties(), name, &Property::name);
  return found == built_in_properties().end() ? nullptr : &*found;
}

bool InReportOrder::operator()(std::string_view one, std::string_view other) const {
  const auto place = [](std::string_view name) {
    return std::pair(std::ranges::find(built_in_properties(), name, &Property::name), name);
  };
  return place(one) < place(other);
}

std::vector<std::string> names_of(std::span<const Property> properties) {
  std::vector<std::string> names(properties.size());
  std::ranges::transform(properties, names.begin(), &Property::name);
  return names;
}

}  // namespace lc
