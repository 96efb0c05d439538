#include "campaign/search/findings.hpp"

#include <fmt/core.h>

namespace lc {

Counterexample process_finding(const Finding& finding, const TestPlan& plan,
                               const std::optional<std::filesystem::path>& folder,
                               const Observer& observer, std::optional<Error>& save_error) {
  const auto report_saving = [&](const Result<std::filesystem::path>& saved) {
    if (saved) {
      observer.say("saved " + saved->string());
    } else {
      save_error = saved.error();
    }
  };
  observer.say(fmt::format("{} fails in {} (size {})", name_of(finding.failure.property),
                           finding.place, finding.input.protocol().size()));
  CaseSaver saver(folder.value_or(""), plan, finding.failure.property, finding.run_seed,
                  finding.check_seed, finding.reproduce);
  if (folder) report_saving(saver.save_original(finding.input.protocol()));

  Counterexample result = finding.shrinks ? plan.shrink(finding.input, finding.failure,
                                                        finding.check_seed, finding.rules)
                                          : unshrunk_counterexample(finding.input, finding.failure);
  result.reproduce = finding.reproduce;
  if (folder) report_saving(saver.save_shrunk(result));
  return result;
}

}  // namespace lc
