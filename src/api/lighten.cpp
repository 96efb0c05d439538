#include <lightcheck/lighten.hpp>

#include "api/conversion.hpp"
#include "lightening/safe.hpp"

namespace lightcheck {

Protocol lighten(const Protocol& protocol) {
  lc::Protocol output;
  lc::FullLightening().lighten(lc::analysed_from_public(protocol), output);
  return lc::to_public(output);
}

std::optional<Protocol> lighten_safely(const Protocol& protocol) {
  const lc::Analysed input = lc::analysed_from_public(protocol);
  if (lc::Projection().decide(input) != lc::Projectability::Projectable) return std::nullopt;
  lc::Analysed output;
  lc::SafeLightening().lighten(input, output);
  return lc::to_public(output.protocol());
}

}  // namespace lightcheck
