#include <fmt/format.h>

#include <regex>

#include "tests/support/helpers.hpp"
#include "tests/support/subjects.hpp"

namespace lc {
namespace {

/// Calls its fresh declarations after this prefix, whatever names the input has.
TestPlan naming_afresh(const std::string& prefix) {
  return {.external = ours_with([prefix](const Request& request, std::string text) {
            const Protocol& input = request.input.protocol();
            const Analysed output = lgt(text);
            for (const DeclId decl :
                 IdRange(input.declarations().limit(), output.protocol().declarations().limit())) {
              const std::string name = output.protocol().name_of(decl);
              const std::string other = prefix + name.substr(1);
              text = std::regex_replace(text, std::regex(fmt::format("call {}(?![\\w'])", name)),
                                        fmt::format("call {}", other));
              text = std::regex_replace(text, std::regex(fmt::format(" {} =", name)),
                                        fmt::format(" {} =", other));
            }
            return text;
          })};
}

std::string verdict_on(const Analysed& input, Checker& checker) {
  std::string verdict;
  const CaseResult checked = checker.check({input, 1});
  for (const Failure& failure : checked.failures)
    verdict += failure.property + ": " + failure.witness.reason + ' ' + failure.witness.kind + '\n';
  return verdict + (Statistics() += checked.counts).why_a_case_is_unchecked(Audience::Command);
}

TEST(WellFormed, TakesANameForFreshUnlessADeclarationHasIt) {
  Checker checker = naming_afresh("t").make_checker();
  EXPECT_EQ(
      verdict_on(lgt("t1->b:{p. t1->c:t1(t1). rec t1. b->c:p. t1, q. t1->c:r. end}"), checker), "");
  EXPECT_THAT(
      verdict_on(lgt("main = a->b:{p. a->c:x(int). end, q. a->c:r. end} t1 = end"), checker),
      HasSubstr("well-formed"));
}

TEST(Verdicts, AreTheSameForACaseAndForItsSavedFile) {
  const std::vector<Property> all(built_in_properties().begin(), built_in_properties().end());
  std::vector<TestPlan> plans = {
      naming_afresh("t"), naming_afresh("m"), {.chosen = all}, {.algorithm = Algorithm::Faithful}};
  for (const Mutant& mutant : all_mutants())
    plans.push_back({.algorithm = mutant.algorithm, .mutant = &mutant});
  std::size_t failing = 0;
  for (const TestPlan& plan : plans) {
    Checker checker = plan.make_checker();
    for_each_case({.projectable = plan.wants_projectable_inputs(), .hunts = !plan.external}, 150,
                  [&](const Analysed& input) {
                    const std::string verdict = verdict_on(input, checker);
                    EXPECT_EQ(verdict, verdict_on(lgt(to_lgt(input.protocol())), checker));
                    failing += verdict.empty() ? 0U : 1U;
                  });
  }
  EXPECT_GT(failing, 500);
}

}  // namespace
}  // namespace lc
