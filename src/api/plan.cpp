#include "api/plan.hpp"

#include <algorithm>
#include <stdexcept>

#include "api/conversion.hpp"
#include "core/syntax/spelling.hpp"
#include "harness/subjects/stepping_subject.hpp"

namespace lc {
namespace {

template <class Call>
std::optional<Breakdown> crash_in(Call call) {
  try {
    call();
    return std::nullopt;
  } catch (const std::exception& error) {
    return Breakdown{Breakdown::Type::Crash, "the function threw", "", error.what()};
  } catch (...) {
    return Breakdown{Breakdown::Type::Crash, "the function threw what is no std::exception"};
  }
}

class FunctionSubject : public Subject {
 public:
  explicit FunctionSubject(lightcheck::Lightening lightening)
      : lightening_(std::move(lightening)) {}

 private:
  std::optional<Breakdown> answer(const Request& request, Analysed& output) override {
    const lightcheck::Protocol input = to_public(request.input);
    return crash_in([&] { output.edit() = from_public(lightening_(input)); });
  }

  lightcheck::Lightening lightening_;
};

class FunctionPairSubject : public SteppingSubject {
 public:
  explicit FunctionPairSubject(lightcheck::Steps steps) : steps_(std::move(steps)) {}

 private:
  std::optional<Breakdown> ask(const Question& question, Protocol& pair) override {
    const Protocol& input = question.input.protocol();
    const lightcheck::Type type = to_public(input, input.root(question.declaration));
    return crash_in([&] {
      lightcheck::Lightened given =
          question.operation == Operation::Step
              ? steps_.step(type, question.path, question.taken)
              : steps_.down(type, input.names().roles[question.role], question.taken);
      given.declarations.insert(given.declarations.begin(), {"main", given.type});
      pair = from_public({std::move(given.declarations)});
    });
  }

  lightcheck::Steps steps_;
};

class ProjectorSubject : public ProjectionSubject {
 public:
  explicit ProjectorSubject(lightcheck::Projector projector) : projector_(std::move(projector)) {}

  std::optional<Breakdown> project(const Protocol& input, const std::vector<std::string>& roles,
                                   ProjectionAnswer& given) override {
    using enum ProjectionAnswer::Status;
    return crash_in([&] {
      const std::optional<lightcheck::Projected> made =
          projector_.project(to_public(input, NodeId::First), roles);
      if (!made) return;
      given = {made->refused ? Refused : Accepted, made->refused.value_or("")};
      for (const auto& [role, local] : made->locals) {
        const auto* const type = std::get_if<lightcheck::Type>(&local);
        given.locals[role] = from_public(type != nullptr ? lightcheck::Protocol{{{"local", *type}}}
                                                         : std::get<lightcheck::Protocol>(local));
      }
    });
  }

 private:
  lightcheck::Projector projector_;
};

std::optional<Implementation> implementation_of(const lightcheck::Subject& subject) {
  if (subject.projector) {
    if (!subject.projector->project)
      throw std::invalid_argument("the projection is an empty function");
    return Implementation{
        .make = [function =
                     *subject.projector] { return std::make_unique<ProjectorSubject>(function); },
        .name = "a C++ function",
        .projects = true};
  }
  if (const auto* const lightening = std::get_if<lightcheck::Lightening>(&subject.yours)) {
    if (!*lightening) throw std::invalid_argument("the lightening is an empty function");
    return Implementation{
        .make = [function = *lightening] { return std::make_unique<FunctionSubject>(function); },
        .name = "a C++ function"};
  }
  const auto* const steps = std::get_if<lightcheck::Steps>(&subject.yours);
  if (steps == nullptr) return std::nullopt;
  if (!steps->step || !steps->down) throw std::invalid_argument("Steps needs both step and down");
  return Implementation{
      .make = [functions = *steps] { return std::make_unique<FunctionPairSubject>(functions); },
      .name = "two C++ functions",
      .has_steps = true};
}

PropertyResult result_of(const lightcheck::Outcome& outcome) {
  using enum lightcheck::Outcome::Kind;
  if (outcome.kind == Holds) return lc::Holds();
  if (outcome.kind == Skipped) return lc::Skipped();
  if (outcome.kind == Undecided) return lc::Undecided();
  return Witness{outcome.reason.empty() ? "it does not hold" : outcome.reason};
}

Property property_of(const lightcheck::Claim& claim) {
  if (!claim.judge) {
    if (const Property* const ours = find_built_in(claim.name)) return *ours;
    throw std::invalid_argument("the claim '" + claim.name + "' has no function");
  }
  // The name goes into those of saved files.
  const auto is_plain = [](char byte) {
    return (is_ascii_name_character(byte) && byte != '\'') || byte == '-';
  };
  if (claim.name.empty() || !std::ranges::all_of(claim.name, is_plain))
    throw std::invalid_argument("the name '" + claim.name + "' is not letters, digits, - and _");
  if (find_built_in(claim.name) != nullptr || claim.name == kRuns)
    throw std::invalid_argument("the name '" + claim.name + "' is that of one of our properties");
  const auto judge = [claim](const Application& application, Judges& /*judges*/) -> PropertyResult {
    std::string what;
    try {
      return result_of(claim.judge(to_public(application.input), to_public(application.output)));
    } catch (const std::exception& error) {
      what = error.what();
    } catch (...) {
      what = "something that is no std::exception";
    }
    return Breakdown{.type = Breakdown::Type::Crash,
                     .reason = "the property " + claim.name + " threw: " + what,
                     .is_of_property = true};
  };
  return {claim.name, {.site = false}, judge, "a C++ function"};
}

}  // namespace

TestPlan plan_from_public(const lightcheck::Subject& subject,
                          const std::vector<lightcheck::Claim>& claims) {
  static_assert(have_one_position(lightcheck::Algorithm::Paper, Algorithm::Paper) &&
                have_one_position(lightcheck::Algorithm::Safe, Algorithm::Safe) &&
                have_one_position(lightcheck::Algorithm::Faithful, Algorithm::Faithful));
  TestPlan plan{.algorithm = id_at<Algorithm>(ordinal(subject.algorithm)),
                .external = implementation_of(subject)};
  for (const lightcheck::Claim& claim : claims) {
    Property property = property_of(claim);
    if (claim.judge && std::ranges::count(plan.chosen, property) > 0)
      throw std::invalid_argument("two claims are called '" + claim.name + "'");
    if (property.needs.subject_with_steps && !plan.has_steps())
      throw std::invalid_argument(claim.name + " needs the paper's single steps");
    if (plan.projects() ? !property.needs.is_about_projections()
                        : !property.needs.is_about_lightenings())
      throw std::invalid_argument(claim.name + " is not about a " +
                                  (plan.projects() ? "projection" : "lightening"));
    plan.chosen.push_back(std::move(property));
  }
  return plan;
}

}  // namespace lc
