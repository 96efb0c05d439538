#include "properties/built_in.hpp"

namespace lc {

// The same traces with nothing hidden, for transformations that are no lightenings.
Property built_in::soundness_strict() {
  return {"soundness-strict", {.site = false}, [](const Application& application, Judges& judges) {
            return judge_same_language(application, Semantics::Strict, judges);
          }};
}

}  // namespace lc
