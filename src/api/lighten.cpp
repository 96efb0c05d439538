#include <lightcheck/lighten.hpp>

#include <optional>

#include "api/conversion.hpp"
#include "core/lgt/lgt_reader.hpp"
#include "core/syntax/marker.hpp"
#include "harness/subjects/algorithms.hpp"
#include "roles/erasing/erasure.hpp"
#include "roles/projection/projectability.hpp"

namespace lightcheck {
namespace {

std::optional<Protocol> lighten_with(lc::Algorithm algorithm, const Protocol& protocol) {
  const lc::AlgorithmRow& row = lc::row_of(algorithm);
  const auto input = lc::analysed_from_public(protocol);
  if (row.needs_projectable_input &&
      lc::Projection().decide(*input) != lc::Projectability::Projectable)
    return std::nullopt;
  lc::Analysed output;
  row.make()->apply({*input}, output);
  analyse_trusted(output);
  return lc::to_public(std::move(output));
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

std::variant<Protocol, Refusal> erase(const Protocol& protocol,
                                      const std::vector<std::string>& messages) {
  lc::Analysed input = *lc::analysed_from_public(protocol);
  if (messages.empty()) return protocol;
  lc::Marks marks;
  for (const std::string& message : messages)
    marks.erase.push_back(lc::read_message_pattern(message));
  lc::Marker marker(std::move(marks));
  if (const lc::Result<void> marked =
          marker.apply(input).and_then([&] { return marker.check_all_matched(); });
      !marked)
    throw std::invalid_argument(marked.error().message);
  if (lc::Projection().decide(input) != lc::Projectability::Projectable)
    return Refusal{"the protocol is not known to be projectable"};
  lc::Analysed output;
  const lc::Erasure erasure = lc::erase_sites(input, output);
  if (!erasure.is_met()) return Refusal{describe(erasure, input)};
  // The list is no part of the result, whose sites are those of Definition 1 again.
  output.edit().set_site_rule({});
  analyse_trusted(output);
  return lc::to_public(std::move(output));
}

}  // namespace lightcheck
