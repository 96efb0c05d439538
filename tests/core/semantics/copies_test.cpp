#include "core/lightening/definitions.hpp"
#include "core/semantics/silent_edit.hpp"
#include "core/syntax/rewrite.hpp"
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
    if (shortcut.leads(input, output)) ++recognised;
    Analysed damaged;
    damage(output.protocol(), random, damaged.edit());
    if (!damaged.analyse()) return;
    if (equivalent(input, damaged, Semantics::Paper) &&
        equivalent(input, damaged, Semantics::Unfold))
      return;
    ++different;
    EXPECT_FALSE(shortcut.leads(input, damaged)) << one_line(damaged.protocol());
  });
  EXPECT_GT(recognised, steps * 9 / 10);
  EXPECT_GT(different, 1000);
}

}  // namespace lc
