#include "properties/built_in.hpp"

namespace lc {
namespace {

PropertyResult judge_accepts_projectable(const Application& application, Judges& /*judges*/) {
  if (application.operation != Operation::Refusal || !application.input_is_projectable)
    return Holds();
  // Without a rec, our definition is the usual full merge.
  if (application.input.protocol().has(Kind::Rec))
    return Witness{.reason = "the program refuses a type that is projectable by our definition",
                   .kind = "with a rec"};
  return Witness{.reason = "the program refuses a type that the usual full merge projects",
                 .kind = "without a rec"};
}

}  // namespace

// A projection refuses nothing that is projectable. Few published ones claim that.
Property built_in::accepts_projectable() {
  return {"accepts-projectable",
          {.full_lightening = false, .local_types = true, .refusals = true, .site = false},
          judge_accepts_projectable};
}

}  // namespace lc
