#include "core/lgt/lgt_reader.hpp"
#include "core/lightening/definitions.hpp"
#include "core/semantics/silent_edit.hpp"
#include "core/syntax/rewrite.hpp"
#include "core/syntax/translation.hpp"
#include "generators/random.hpp"
#include "tests/support/damage.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

// Read again, a protocol has a vocabulary of its own, and then no subterm is passed over.
TEST(Equivalence, PassingOverCopiesChangesNoVerdict) {
  Random random(1);
  std::array<std::size_t, 2> verdicts{};
  for_each_case({.size = 200, .exact_size = true}, 600, [&](const Analysed& input) {
    const Protocol& protocol = input.protocol();
    const NodeId victim = random.chance(50) && !input.jumps().empty()
                              ? input.jumps()[random.below(input.jumps().size())]
                              : id_at<NodeId>(random.below(protocol.node_count()));
    Rewrite rewrite;
    rewrite.reset(protocol);
    rewrite.set(victim, protocol.has_one_child(victim) ? Fate::Erase : Fate::Prune);
    Analysed edited;
    rewrite.apply(edited.edit());
    if (!edited.analyse()) return;
    for (const Semantics semantics : {Semantics::Paper, Semantics::Unfold}) {
      const bool same = equivalent(input, edited, semantics);
      EXPECT_EQ(same, equivalent(input, lgt(one_line(edited.protocol())), semantics));
      ++verdicts[same ? 1 : 0];
    }
  });
  EXPECT_THAT(verdicts, testing::Each(testing::Gt(100)));
}

}  // namespace

TEST(SilentEdit, AcceptsRealStepsAndNoDamageThatThePlainComparisonFinds) {
  Random random(1);
  Definitions definitions;
  SilentEdit shortcut;
  std::size_t steps = 0;
  std::size_t recognised = 0;
  std::size_t different = 0;
  for_each_case({.size = 30}, 6000, [&](const Analysed& input) {
    if (input.sites().empty() || input.protocol().size() < 3) return;
    Analysed output;
    definitions.step(input.protocol(), input.sites()[random.below(input.sites().size())],
                     output.edit());
    analyse_trusted(output);
    ++steps;
    if (shortcut.leads(input, output.protocol())) ++recognised;
    Analysed damaged;
    damage(output.protocol(), random, damaged.edit());
    if (!damaged.analyse()) return;
    if (equivalent(input, damaged, Semantics::Paper) &&
        equivalent(input, damaged, Semantics::Unfold))
      return;
    ++different;
    EXPECT_FALSE(shortcut.leads(input, damaged.protocol())) << one_line(damaged.protocol());
  });
  EXPECT_GT(recognised, steps * 9 / 10);
  EXPECT_GT(different, 1000);
}

TEST(SilentEdit, VouchesOnlyForWellFormedOutputsAndKnowsTheirSites) {
  Random random(2);
  SilentEdit shortcut;
  std::size_t ill_formed = 0;
  std::size_t vouched = 0;
  for_each_case({.size = 30}, 10000, [&](const Analysed& input) {
    if (input.sites().empty() || input.protocol().size() < 3) return;
    Protocol stepped;
    Definitions().step(input.protocol(), input.sites()[random.below(input.sites().size())],
                       stepped);
    Analysed damaged;
    damage(stepped, random, damaged.edit());
    const bool is_edit = shortcut.leads(input, damaged.protocol());
    const bool is_well_formed = damaged.analyse();
    ill_formed += is_well_formed ? 0 : 1;
    if (!is_edit) return;
    ++vouched;
    ASSERT_TRUE(is_well_formed) << one_line(damaged.protocol());
    EXPECT_EQ(damaged.sites().size() + shortcut.erased().size(), input.sites().size());
  });
  EXPECT_GT(ill_formed, 100);
  EXPECT_GT(vouched, 500);
}

TEST(SilentEdit, NeedsEachNewDeclarationToHaveANewNameAndOneCall) {
  const Analysed input =
      lgt("m = a->b:{p(int). b->a:q(int). end, q(int). b->a:q(int). end}\nk = end");
  const auto leads_to = [&](const std::string& rest) {
    Protocol output =
        make_source("m = a->b:{p(int). call l1, q(int). " + rest, "").and_then(parse_lgt).value();
    adopt_names(input.protocol(), output);
    return SilentEdit().leads(input, output);
  };
  const std::string cut = "\nl1 = b->a:q(int). end";
  EXPECT_TRUE(leads_to("b->a:q(int). end}\nk = end" + cut));
  EXPECT_FALSE(leads_to("call l1}\nk = end" + cut));
  EXPECT_FALSE(leads_to("b->a:q(int). end}\nk = end" + cut + cut));
  EXPECT_FALSE(leads_to("b->a:q(int). end}\nk = end" + cut + "\nl2 = a->a:p. end"));
  EXPECT_FALSE(leads_to("call k}\nk = end" + cut + "\nk = b->a:q(int). end"));
}

}  // namespace lc
