#include "properties/interface/subject.hpp"

#include <cassert>

#include "core/syntax/translation.hpp"

namespace lc {

std::optional<Breakdown> Subject::apply(const Request& request, Analysed& output) {
  assert(request.operation == Operation::FullLightening || has_steps());
  if (std::optional<Breakdown> breakdown = answer(request, output)) return breakdown;
  return take_in(request.input.protocol(), output.edit());
}

std::optional<Breakdown> Subject::take_in(const Protocol& input, Protocol& given) {
  if (!adopt_names(input, given))
    return Breakdown{Breakdown::Type::Unreadable, "the output has too many new roles"};
  return std::nullopt;
}

}  // namespace lc
