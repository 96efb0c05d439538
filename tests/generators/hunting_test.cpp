#include "core/syntax/role_collector.hpp"
#include "generators/generator.hpp"
#include "harness/checker/trait_counter.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

constexpr GeneratorOptions kAsFuzzDoes{.hunts = true, .may_exceed_size = true};

TEST(Hunting, ReachesEveryKindOfInputAndLeavesEachOutToo) {
  constexpr std::uint64_t kCases = 5000;
  Tally<Trait> traits;
  TraitCounter counter;
  std::uint64_t projectable_with_cut = 0;
  for_each_case(kAsFuzzDoes, kCases, [&](const Analysed& input) {
    const std::uint64_t cuts_so_far = traits[Trait::Cut];
    counter.count(input, traits);
    projectable_with_cut += traits[Trait::Cut] > cuts_so_far && projectable(input) ? 1U : 0U;
  });
  for (std::size_t k = 0; k < ordinal(Trait::LoopSatOut); ++k) {
    EXPECT_GT(traits[id_at<Trait>(k)], 10) << kTraitNames[k];
    EXPECT_LT(traits[id_at<Trait>(k)], kCases * 3 / 4) << kTraitNames[k];
  }
  EXPECT_GT(traits[Trait::Cut], kCases * 2 / 5);
  EXPECT_GT(projectable_with_cut, kCases / 20);
}

TEST(Hunting, KeepsThePromisesOfItsOptions) {
  for_each_case({.size = 12, .roles = 3, .projectable = true, .hunts = true, .plain_names = true},
                5000, [](const Analysed& input) {
                  const Protocol& protocol = input.protocol();
                  EXPECT_LE(protocol.size(), 12);
                  EXPECT_LE(
                      RoleCollector().collect(protocol, NodeId::First, protocol.limit()).size(), 3);
                  EXPECT_TRUE(projectable(input));
                  EXPECT_TRUE(protocol.names().is_generated);
                });
  for_each_case({.no_calls = true, .hunts = true, .may_exceed_size = true}, 2000,
                [](const Analysed& input) {
                  EXPECT_EQ(input.protocol().declarations().size(), 1);
                  EXPECT_FALSE(input.protocol().has(Kind::Call));
                });
  for_each_case({.size = 30, .exact_size = true, .signal_percent = 50, .hunts = true}, 500,
                [](const Analysed& input) {
                  EXPECT_EQ(input.protocol().size(), 30);
                  EXPECT_EQ(signal_share(input.protocol()), 0.5);
                });
}

TEST(Hunting, DrawsCasesThatCanBeSavedAndDependOnTheirSeedAlone) {
  std::uint64_t number = 0;
  for_each_case(kAsFuzzDoes, 3000, [&](const Analysed& input) {
    const std::string text = one_line(input.protocol());
    EXPECT_EQ(one_line(lgt(text).protocol()), text);
    Protocol alone;
    Generator(kAsFuzzDoes).generate(case_seed(1, number++), alone);
    EXPECT_EQ(one_line(alone), text);
  });
}

}  // namespace
}  // namespace lc
