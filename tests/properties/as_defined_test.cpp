#include "generators/random.hpp"
#include "harness/checker/checker.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/subjects.hpp"

namespace lc {
namespace {

std::string judged_as_defined(const Analysed& input, const Analysed& output,
                              std::optional<std::uint64_t> bound = {}) {
  const Implementation fixed = answering([&](const Request& /*request*/, Analysed& given) {
    given = output;
    return std::nullopt;
  });
  Checker checker(fixed.make(), {{built_in::as_defined()}, Algorithm::Paper, bound});
  const CaseResult checked = checker.check({input, 1});
  if (!checked.failures.empty()) return "fails";
  return checked.is_undecided() ? "inconclusive" : "holds";
}

TEST(AsDefined, AcceptsStepsInAnyOrder) {
  Random random(1);
  std::size_t unlike_ours = 0;
  for_each_case({.size = 25}, 2000, [&](const Analysed& input) {
    if (input.sites().size() > 12) return;
    Analysed light = input;
    while (!light.sites().empty()) {
      Protocol next;
      Definitions().step(light.protocol(), light.sites()[random.below(light.sites().size())], next);
      light = analysed(std::move(next));
    }
    if (light.protocol().node_count() != lightened(input).protocol().node_count()) ++unlike_ours;
    EXPECT_EQ(judged_as_defined(input, lgt(one_line(light.protocol()))), "holds");
  });
  EXPECT_GT(unlike_ours, 20);
}

TEST(AsDefined, IgnoresTheOrderOfBranchesAndFreshNames) {
  const Analysed input = lgt("a->b:{p. a->c:q(int). end, r. a->c:s. end}");
  EXPECT_EQ(judged_as_defined(input, lgt("main = a->b:{r. end, p. call x} x = a->c:q(int). end")),
            "holds");
  EXPECT_EQ(judged_as_defined(input, lgt("a->b:{p. a->c:q(int). end, r. end}")), "fails");
  EXPECT_EQ(
      judged_as_defined(input, lgt("main = a->b:{p. call x, r. end} x = a->c:q(int). end y = end")),
      "fails");
}

TEST(AsDefined, DecidesTwelveSitesAndIsInconclusivePastItsBound) {
  const Analysed input =
      lgt(repeated("a->d:z. ", 11) + "a->b:{p. a->c:q(int). end, r. a->c:s. end}");
  const Analysed uncut = lgt("a->b:{p. a->c:q(int). end, r. end}");
  EXPECT_EQ(judged_as_defined(input, uncut), "fails");
  EXPECT_EQ(judged_as_defined(input, uncut, 100), "inconclusive");
}

// Its steps are right, and its full lightening is what they give in another order.
TEST(AsDefined, HoldsASubjectWithStepsToTheStepAtSite1) {
  const Analysed input = lgt("a->b:p. a->c:{q. a->b:r. end, s. a->b:u(int). end}");
  const auto in_another_order = [](const Request& request, const std::string& text) {
    return request.operation == Operation::FullLightening ? "a->c:{q. end, s. a->b:u(int). end}"
                                                          : text;
  };
  for (const bool has_steps : {false, true}) {
    Checker checker(ours_with(in_another_order, has_steps).make(), {{built_in::as_defined()}});
    EXPECT_EQ(checker.check({input}).failures.size(), has_steps ? 1 : 0);
  }
}

}  // namespace

}  // namespace lc
