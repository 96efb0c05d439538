#include <lightcheck/properties.hpp>
#include <ostream>

#include <rapidcheck/detail/Results.h>
#include <exception>
#include "api/conversion.hpp"
#include "api/plan.hpp"
#include "harness/checker/counterexample_text.hpp"

namespace lightcheck {

Claim::Claim(Property ours) {
  using namespace lc::built_in;
  switch (ours) {
    case Property::Soundness: name = soundness().name; break;
    case Property::SoundnessUnfolded: name = soundness_unfolded().name; break;
    case Property::WellFormed: name = well_formed().name; break;
    case Property::Complete: name = complete().name; break;
    case Property::Projectable: name = projectable().name; break;
    case Property::Order: name = order().name; break;
    case Property::OnlyDismissals: name = only_dismissals().name; break;
    case Property::AsDefined: name = as_defined().name; break;
    case Property::Lemma: name = lemma().name; break;
    case Property::Confluent: name = confluent().name; break;
    case Property::AddsNoSite: name = adds_no_site().name; break;
    case Property::SoundnessStrict: name = soundness_strict().name; break;
    case Property::RefusesUnprojectable: name = refuses_unprojectable().name; break;
    case Property::LocalTypes: name = local_types().name; break;
    case Property::AcceptsProjectable: name = accepts_projectable().name; break;
  }
}

Claim::Claim(std::string its_name, Judge its_judge)
    : name(std::move(its_name)), judge(std::move(its_judge)) {}

Verdict check(const Protocol& input, const Lightening& lightening,
              const std::vector<Property>& properties) {
  const auto flat = lc::analysed_from_public(input);
  // RapidCheck's macros throw this to reach its runner.
  std::exception_ptr for_rapidcheck;
  const auto watched = [&](const Protocol& given) {
    try {
      return lightening(given);
    } catch (const rc::detail::CaseResult&) {
      for_rapidcheck = std::current_exception();
      throw;
    }
  };
  const lc::TestPlan plan = lc::plan_from_public(watched, {properties.begin(), properties.end()});
  lc::Checker checker(plan.external.value().make(), {plan.properties()});
  const lc::CaseResult checked = checker.check({*flat});
  if (for_rapidcheck) std::rethrow_exception(for_rapidcheck);
  if (const std::vector<lc::Failure>& failures = checked.failures; !failures.empty()) {
    return {Verdict::Status::Counterexample, failures[0].property,
            describe(unshrunk_counterexample(*flat, failures[0]))};
  }
  std::string why_inconclusive =
      (lc::Statistics() += checked.counts).why_a_case_is_unchecked(lc::Audience::Library);
  if (why_inconclusive.empty()) return {};
  return {Verdict::Status::Inconclusive, "", std::move(why_inconclusive)};
}

std::ostream& operator<<(std::ostream& out, const Verdict& verdict) {
  if (verdict.status == Verdict::Status::Inconclusive) out << "inconclusive: ";
  return out << (verdict.holds() ? "holds" : verdict.report);
}

}  // namespace lightcheck
