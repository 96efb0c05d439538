#include <lightcheck/lightcheck.hpp>
#include <sstream>

#include "generators/generator.hpp"
#include "tests/support/helpers.hpp"

namespace lightcheck {
namespace {

using testing::HasSubstr;
using Status = Report::Status;

const FuzzOptions kQuick{.seed = 1, .cases = 500};

bool adds_nothing(const Protocol& input, const Protocol& output) {
  return output.declarations.size() == input.declarations.size();
}

std::string printed(const Report& report) { return (std::ostringstream() << report).str(); }

TEST(LibraryFuzz, GivesOneReportOnAnyNumberOfThreads) {
  const auto on = [](unsigned jobs) {
    return printed(fuzz(lighten,
                        {Property::Soundness, {"adds-nothing", adds_nothing}, Property::Order},
                        {.seed = 1, .cases = 2000, .keep_going = true, .jobs = jobs}));
  };
  EXPECT_THAT(on(1), HasSubstr("counterexample to adds-nothing"));
  EXPECT_THAT(on(1), HasSubstr("counterexample to order"));
  EXPECT_EQ(on(1), on(3));
}

TEST(LibraryFuzz, ShrinksTowardTheClaimThatFailed) {
  // Every smaller protocol would fail the other claim.
  const Claim is_not_tiny("is-not-tiny",
                          [](const Protocol& input, const Protocol&) { return size(input) > 2; });
  const Report report = fuzz(Algorithm::Paper, {is_not_tiny, {"adds-nothing", adds_nothing}},
                             {.seed = 1, .generator = {.exact_size = true}});
  ASSERT_EQ(report.counterexamples.size(), 1);
  EXPECT_EQ(report.counterexamples[0].property, "adds-nothing");
  EXPECT_EQ(size(report.counterexamples[0].input), 3);
}

TEST(LibraryFuzz, SavesAndReplaysAClaimOfOnesOwn) {
  const lc::TemporaryFolder folder;
  const Claim claim("adds-nothing", adds_nothing);
  EXPECT_EQ(fuzz(lighten, {claim}, {.seed = 1, .out = folder.path}).status, Status::Counterexample);
  EXPECT_EQ(replay(folder.path, lighten, {claim}).counterexamples.size(), 2);
  EXPECT_TRUE(replay(folder.path, std::identity(), {claim}).holds());
  EXPECT_THAT(replay(folder.path, lighten).reason, HasSubstr("has to be given again"));
  EXPECT_EQ(
      fuzz(lighten, {claim}, {.seed = 2, .cases = 1, .out = folder.path}).counterexamples.size(),
      2);
  EXPECT_EQ(replay(folder.path / "missing", lighten).status, Status::Error);
}

TEST(LibraryFuzz, CountsSkipsAndPassesNothingThatWasOnlySkipped) {
  const auto only_up_to = [](std::size_t most) {
    return Claim("small", [most](const Protocol& input, const Protocol&) {
      return size(input) <= most ? Outcome(true) : Outcome::skipped();
    });
  };
  Report some = fuzz(lighten, {only_up_to(5)}, kQuick);
  EXPECT_TRUE(some.holds());
  EXPECT_THAT(some.checked["small"], testing::AllOf(testing::Gt(20), testing::Lt(250)));
  EXPECT_EQ(fuzz(lighten, {only_up_to(0)}, kQuick).reason, "every case was skipped by small");
  EXPECT_EQ(
      fuzz(lighten,
           {{"unsure", [](const Protocol&, const Protocol&) { return Outcome::undecided(); }}},
           kQuick)
          .status,
      Status::Inconclusive);
}

TEST(LibraryFuzz, TellsAPropertyThatThrowsFromAFunctionThatDoes) {
  const Report broken =
      fuzz(lighten,
           {{"broken",
             [](const Protocol&, const Protocol&) -> bool { throw std::runtime_error("oops"); }}},
           kQuick);
  EXPECT_EQ(broken.status, Status::Error);
  EXPECT_THAT(broken.reason, HasSubstr("the property broken threw: oops\n  input:"));
  EXPECT_TRUE(broken.counterexamples.empty());
  const Report crashing =
      fuzz([](const Protocol&) -> Protocol { throw std::runtime_error("oops"); }, {}, kQuick);
  EXPECT_EQ(crashing.counterexamples.at(0).property, "runs");
  const Report odd = fuzz([](const Protocol&) -> Protocol { throw Type::end(); }, {}, kQuick);
  EXPECT_EQ(odd.counterexamples.at(0).property, "runs");
}

TEST(LibraryFuzz, ShowsASeedThatItDrewBeforeTheFirstCase) {
  std::string shown;
  testing::internal::CaptureStderr();
  const auto reads_the_errors = [&](const Protocol& input) {
    if (shown.empty()) shown = testing::internal::GetCapturedStderr();
    return lighten(input);
  };
  const Report report = fuzz(reads_the_errors, {}, {.cases = 1, .jobs = 1});
  EXPECT_EQ(shown, "lightcheck: seed " + std::to_string(report.seed.value_or(0)) + "\n");
}

TEST(LibraryFuzz, TakesTheSizeOfNewOptionsForAStrictBound) {
  const Claim is_small("small",
                       [](const Protocol& input, const Protocol&) { return size(input) <= 5; });
  EXPECT_TRUE(
      fuzz(Algorithm::Paper, {is_small}, {.seed = 1, .cases = 1000, .generator = {.size = 5}})
          .holds());
}

TEST(LibraryFuzz, AsksAPairOfFunctionsForLemma1) {
  const Steps steps{[](const Type& type, const auto&, const auto&) { return Lightened{type}; },
                    [](const Type&, const auto&, const auto&) { return Lightened{Type::end()}; }};
  EXPECT_EQ(fuzz(steps, {Property::Lemma}, kQuick).counterexamples.at(0).property, "lemma");
  EXPECT_TRUE(fuzz(steps, {Property::Soundness}, kQuick).holds());
  EXPECT_EQ(size(fuzz(steps, {Property::Complete}, kQuick).counterexamples.at(0).input), 1);
}

TEST(LibraryExhaust, FindsASmallestCounterexample) {
  EXPECT_EQ(exhaust(Algorithm::Paper, {}, {.size = 2}).cases, 8733);
  EXPECT_EQ(size(exhaust(Algorithm::Safe, {Property::Order}).counterexamples.at(0).input), 2);
}

TEST(LibraryGenerator, TakesTheCommandsOptions) {
  const GeneratorOptions options{.size = 100,
                                 .roles = 3,
                                 .dismissals = true,
                                 .shape = GeneratorOptions::Shape::Comb,
                                 .signals = 0.25};
  lc::Protocol expected;
  lc::Generator({100, true, 3, lc::Shape::Comb, 25, true, true})
      .generate(lc::case_seed(7, 0), expected);
  EXPECT_EQ(to_string(generate(7, options)), to_lgt(expected));
}

TEST(LibraryFuzz, RefusesBadArguments) {
  const auto refusal = [](const std::function<void()>& call) -> std::string {
    try {
      call();
    } catch (const std::invalid_argument& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_THAT(refusal([] { fuzz(lighten, {Property::Lemma}); }), HasSubstr("single steps"));
  EXPECT_THAT(refusal([] { fuzz(lighten, {{"../x", adds_nothing}}); }), HasSubstr("letters"));
  EXPECT_THAT(refusal([] { fuzz(lighten, {{"order", adds_nothing}}); }), HasSubstr("one of our"));
  EXPECT_THAT(refusal([] {
                fuzz(lighten, {{"x", adds_nothing}, {"x", adds_nothing}});
              }),
              HasSubstr("two claims"));
  EXPECT_THAT(refusal([] {
                fuzz(lighten, {{"soundness", nullptr}, {"x", nullptr}});
              }),
              HasSubstr("no function"));
  EXPECT_THAT(refusal([] { fuzz(Steps{}); }), HasSubstr("both"));
  EXPECT_THAT(refusal([] { generate(1, {.signals = 30}); }), HasSubstr("signals is 30"));
  EXPECT_THAT(refusal([] { exhaust(lighten, {}, {.size = 8, .width = 8}); }),
              HasSubstr("too many"));
}

}  // namespace
}  // namespace lightcheck
