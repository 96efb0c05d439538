#include <fmt/format.h>

#include <vector>

#include "properties/built_in.hpp"

namespace lc {
namespace {

PropertyResult judge_complete(const Application& application, Judges& /*judges*/) {
  const std::vector<NodeId>& left = application.output.sites();
  if (left.empty()) return Holds();
  if (application.operation == Operation::FullLightening) {
    return Witness{fmt::format("the output still has a site: {} ({} in all)",
                               spell_signal(application.output.protocol(), left[0]), left.size())};
  }
  if (added_site(application) == NodeId::None) return Holds();
  return Witness{"the step kept its site, or added one"};
}

// Of two equal signals in a row, either may be the one that is seen to be gone.
bool erases_its_site(const SilentEdit& edit, const Request& step, const Protocol& /*output*/) {
  const Protocol& input = step.input.protocol();
  return std::ranges::any_of(edit.erased(), [&](NodeId site) {
    return message_key(input, site) == message_key(input, step.site);
  });
}

}  // namespace

// A step removes its site and adds none; full lightening leaves none.
Property built_in::complete() {
  return {.name = "complete",
          .needs = {.steps = true},
          .judge = judge_complete,
          .follows_from = erases_its_site};
}

}  // namespace lc
