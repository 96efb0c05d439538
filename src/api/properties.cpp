#include <lightcheck/properties.hpp>
#include <ostream>

#include "api/conversion.hpp"
#include "properties/story.hpp"

namespace lightcheck {
namespace {

class FunctionSubject : public lc::Subject {
 public:
  FunctionSubject(const Protocol& input, const Lightening& lightening)
      : input_(input), lightening_(lightening) {}

 private:
  std::optional<lc::Breakdown> answer(const lc::Request& /*request*/,
                                      lc::Analysed& output) override {
    try {
      output.edit() = lc::from_public(lightening_(input_));
      return std::nullopt;
    } catch (const std::exception& error) {
      return lc::Breakdown{lc::Breakdown::Type::Crash, "the function threw", "", error.what()};
    }
  }

  const Protocol& input_;
  const Lightening& lightening_;
};

std::vector<lc::Property> internal_properties(const std::vector<Property>& properties) {
  using namespace lc::built_in;
  constexpr std::array kInternal = {soundness,       soundness_unfolded, well_formed,
                                    complete,        projectable,        order,
                                    only_dismissals, as_defined};
  if (properties.empty()) return lc::expected_properties(lc::Algorithm::Paper, false);
  std::vector<lc::Property> internal(properties.size());
  std::ranges::transform(properties, internal.begin(),
                         [&](Property each) { return kInternal.at(lc::ordinal(each))(); });
  return internal;
}

}  // namespace

Verdict check(const Protocol& input, const Lightening& lightening,
              const std::vector<Property>& properties) {
  const lc::Analysed flat = lc::analysed_from_public(input);
  lc::Checker checker(std::make_unique<FunctionSubject>(input, lightening),
                      {internal_properties(properties)});
  const std::vector<lc::Failure>& failures = checker.check({flat});
  if (!failures.empty()) {
    return {Verdict::Status::Counterexample, failures[0].property,
            tell(unshrunk_counterexample(flat, failures[0]))};
  }
  std::string doubt = checker.take_statistics().doubt_about_each_case();
  if (doubt.empty()) return {};
  return {Verdict::Status::Inconclusive, "", std::move(doubt)};
}

std::ostream& operator<<(std::ostream& out, const Verdict& verdict) {
  if (verdict.status == Verdict::Status::Inconclusive) out << "inconclusive: ";
  return out << (verdict.holds() ? "holds" : verdict.report);
}

}  // namespace lightcheck
