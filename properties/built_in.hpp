#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "properties/interface/property.hpp"

// Our properties, in the order in which reports list them. Each is defined in the file of its name.
#define LIGHTCHECK_BUILT_IN_PROPERTIES(EACH) \
  EACH(soundness)                            \
  EACH(soundness_unfolded)                   \
  EACH(lemma)                                \
  EACH(well_formed)                          \
  EACH(complete)                             \
  EACH(projectable)                          \
  EACH(confluent)                            \
  EACH(order)                                \
  EACH(only_dismissals)                      \
  EACH(as_defined)                           \
  EACH(adds_no_site)                         \
  EACH(soundness_strict)                     \
  EACH(refuses_unprojectable)                \
  EACH(local_types)                          \
  EACH(accepts_projectable)

namespace lc {

namespace built_in {
#define LIGHTCHECK_DECLARE(name) Property name();
LIGHTCHECK_BUILT_IN_PROPERTIES(LIGHTCHECK_DECLARE)
#undef LIGHTCHECK_DECLARE
}  // namespace built_in

std::span<const Property> built_in_properties();
/// Null if we have none of that name.
const Property* find_built_in(std::string_view name);

/// Of properties' names: ours as they are listed, and then any others by the alphabet.
struct InReportOrder {
  bool operator()(std::string_view one, std::string_view other) const;
};

std::vector<std::string> names_of(std::span<const Property> properties);

}  // namespace lc
