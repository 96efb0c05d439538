#include "harness/runs/callers.hpp"

#include "roles/projection/projectability.hpp"

namespace lc {

Result<void> check_callers_do_not_matter(const Loaded& loaded) {
  if (!loaded.with_invitations) return {};
  constexpr std::string_view kConsequence =
      "; projectability depends on that, and `lightcheck project` decides it";
  if (loaded.other_caller)
    return bad_input(describe_cause(*loaded.other_caller) + std::string(kConsequence));
  if (Projection().decide(*loaded.graph_with_invitations()) == Projection().decide(loaded.protocol))
    return {};
  return bad_input(
      "a role that is passed to 'calls' has to expect its invitation, which a global type does not "
      "say" +
      std::string(kConsequence));
}

}  // namespace lc
