#include "generators/random.hpp"
#include "properties/checker.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

/// Gives one fixed output.
class FixedSubject : public Subject {
 public:
  explicit FixedSubject(Protocol output) : output_(std::move(output)) {}

 private:
  std::optional<Breakdown> answer(const Request& /*request*/, Analysed& output) override {
    output.edit() = output_;
    return std::nullopt;
  }

  Protocol output_;
};

std::string judged_as_defined(const Analysed& input, const Analysed& output,
                              std::optional<std::uint64_t> bound = {}) {
  Checker checker(std::make_unique<FixedSubject>(output.protocol()),
                  {{built_in::as_defined()}, Algorithm::Paper, bound});
  if (!checker.check({input, 1}).empty()) return "fails";
  return checker.take_statistics().doubt_about_each_case().empty() ? "holds" : "inconclusive";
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

}  // namespace

}  // namespace lc
