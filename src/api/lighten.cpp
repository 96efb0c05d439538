#include <lightcheck/lighten.hpp>

#include <optional>

#include "api/conversion.hpp"
#include "projection/projectability.hpp"
#include "properties/algorithms.hpp"

namespace lightcheck {
namespace {

std::optional<Protocol> lighten_with(lc::Algorithm algorithm, const Protocol& protocol) {
  const lc::AlgorithmRow& row = lc::row_of(algorithm);
  const lc::Analysed input = lc::analysed_from_public(protocol);
  if (row.needs_projectable_input &&
      lc::Projection().decide(input) != lc::Projectability::Projectable)
    return std::nullopt;
  lc::Analysed output;
  row.make()->lighten(input, output);
  return lc::to_public(output.protocol());
}

}  // namespace

Protocol lighten(const Protocol& protocol) {
  return lighten_with(lc::Algorithm::Paper, protocol).value();
}

std::optional<Protocol> lighten_safely(const Protocol& protocol) {
  return lighten_with(lc::Algorithm::Safe, protocol);
}

std::optional<Protocol> lighten_faithfully(const Protocol& protocol) {
  return lighten_with(lc::Algorithm::Faithful, protocol);
}

}  // namespace lightcheck
