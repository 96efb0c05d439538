#include "core/semantics/language.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

std::vector<std::string> all_traces(const std::string& text, Semantics semantics,
                                    std::uint64_t depth = 3) {
  const Analysed input = lgt(text);
  std::vector<std::string> traces;
  Language(input, semantics).enumerate(depth, [&](const Trace& trace) {
    traces.push_back(spell_trace(trace));
    return true;
  });
  return traces;
}

TEST(Language, OfFigure1HasFourteenTraces) {
  const Analysed gift = example("gift.lgt");
  Language language(gift, Semantics::Paper);
  EXPECT_TRUE(language.is_finite());
  EXPECT_EQ(language.count(kUnbounded).traces, "14");
}

TEST(Language, DependsOnTheSemantics) {
  const std::string text = "a->b:p. rec t. a->b:q. t";
  EXPECT_THAT(all_traces(text, Semantics::Paper, 2), ElementsAre("(empty)", "tick"));
  EXPECT_THAT(all_traces(text, Semantics::Unfold, 2),
              ElementsAre("(empty)", "a->b:q()", "a->b:q() a->b:q()"));
  EXPECT_THAT(all_traces(text, Semantics::Strict, 2),
              ElementsAre("(empty)", "a->b:p()", "a->b:p() a->b:q()"));
}

TEST(Language, OfASilentCycleHasNotEvenATick) {
  EXPECT_THAT(all_traces("m = a->b:p. call m", Semantics::Paper), ElementsAre("(empty)"));
  EXPECT_FALSE(equivalent(lgt("m = call m"), lgt("end"), Semantics::Strict));
}

TEST(Language, IsCountedPastSixtyFourBits) {
  const Analysed loop = lgt("rec t. a->b:{p. t, q. t}");
  Language language(loop, Semantics::Unfold);
  EXPECT_FALSE(language.is_finite());
  EXPECT_EQ(language.count(99).traces, "1267650600228229401496703205375");
  EXPECT_FALSE(language.count(99).complete);
}

TEST(Language, MatchesTheReferenceCounts) {
  for (const nlohmann::json& reference : reference_cases("lightening.jsonl")) {
    const std::string text = reference["input"];
    const Analysed input = lgt(text);
    for (const Semantics semantics : {Semantics::Paper, Semantics::Unfold, Semantics::Strict}) {
      const std::size_t expected =
          reference["traces_to_depth_5"][std::string(kSemanticsNames[ordinal(semantics)])];
      EXPECT_EQ(Language(input, semantics).count(5).traces, std::to_string(expected)) << text;
      EXPECT_EQ(all_traces(text, semantics, 5).size(), expected) << text;
    }
  }
}

}  // namespace
}  // namespace lc
