#include "properties/built_in.hpp"

namespace lc {
namespace {

PropertyResult judge_refuses_unprojectable(const Application& application, Judges& judges) {
  if (application.operation == Operation::Refusal || application.input_is_projectable)
    return Holds();
  // It fails for the stranded role, so that the report shows that role's local type.
  const Stranding stranding = judges.projection.last_failure(application.input);
  if (stranding.role != application.input.protocol().names().roles[application.role])
    return Holds();
  return Witness{"the program accepts a type that is not projectable", stranding};
}

}  // namespace

// What a projection accepts is projectable.
Property built_in::refuses_unprojectable() {
  return {"refuses-unprojectable",
          {.full_lightening = false, .local_types = true, .refusals = true, .site = false},
          judge_refuses_unprojectable};
}

}  // namespace lc
