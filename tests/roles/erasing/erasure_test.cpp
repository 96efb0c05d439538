
#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <iostream>
#include <set>
#include <string>
#include <vector>

#include "core/semantics/language.hpp"
#include "core/syntax/inlining.hpp"
#include "core/syntax/marker.hpp"
#include "generators/random.hpp"
#include "properties/judges/exact_saving.hpp"
#include "roles/costs/cost.hpp"
#include "roles/erasing/erasure.hpp"
#include "roles/lightening/erasing.hpp"
#include "roles/lightening/faithful.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/running_roles.hpp"

namespace lc {
namespace {

Analysed marked(Analysed input, const std::vector<std::string>& messages) {
  Marks marks;
  for (const std::string& message : messages) marks.erase.push_back(read_message_pattern(message));
  EXPECT_TRUE(Marker(std::move(marks)).apply(input));
  return input;
}

/// By running the roles along each short trace, which shares nothing with the search.
bool seems_to_keep_order(const Analysed& input, const Analysed& output) {
  constexpr std::size_t kMostTraces = 40;
  std::size_t traces = 0;
  bool keeps = true;
  Language(input, Semantics::Unfold).enumerate(5, [&](const Trace& trace) {
    keeps = std::ranges::includes(possible_overtakings(input, trace),
                                  possible_overtakings(output, trace));
    return keeps && ++traces < kMostTraces;
  });
  return keeps;
}

bool keeps_order_exactly(const Analysed& input, const Analysed& output) {
  return std::holds_alternative<OrderJudge::Kept>(OrderJudge().judge(input, output));
}

/// The first promise of `--erase` that the output breaks; empty if there is none.
std::string broken_promise(const Analysed& input, const Analysed& output) {
  if (!output.sites().empty()) return "complete";
  if (!equivalent(input, output, Semantics::Unfold)) return "traces";
  if (!projectable(output)) return "projectable";
  if (!seems_to_keep_order(input, output) || !keeps_order_exactly(input, output)) return "order";
  for (const NodeId jump : output.jumps()) {
    if (!output.protocol()[jump].is(Kind::Call) ||
        output.callee(jump) < input.protocol().declarations().limit())
      continue;
    const Analysed joined = analysed(inlined(output, jump).value());
    if (projectable(joined) && keeps_order_exactly(input, joined)) return "needless";
  }
  return "";
}

TEST(Erasure, IsNearlyOptimalOnTheReferenceCases) {
  std::size_t possible = 0;
  std::size_t met = 0;
  std::size_t added = 0;
  std::size_t fewest = 0;
  for (const nlohmann::json& each : reference_cases("erase.jsonl")) {
    const Analysed input = marked(lgt(each["input"]), each["erase"]);
    Analysed output;
    const Erasure erasure = erase_sites(input, output);
    if (each.contains("obstacle")) {
      EXPECT_FALSE(erasure.is_met()) << each;
      EXPECT_EQ(std::holds_alternative<Stranding>(erasure.outcome) ||
                    std::holds_alternative<Erasure::EmptyLoop>(erasure.outcome),
                each["obstacle"] == "projectable")
          << each;
      continue;
    }
    ++possible;
    if (!erasure.is_met()) continue;
    EXPECT_EQ(broken_promise(input, output), "") << each;
    ++met;
    added += output.protocol().declarations().size() - input.protocol().declarations().size();
    fewest += each["fewest_declarations_added"].get<std::size_t>();
  }
  std::cout << "met " << met << " of " << possible << ", with " << added << " declarations for "
            << fewest << '\n';
  EXPECT_GE(100 * met, 98 * possible);
  EXPECT_LE(100 * added, 105 * fewest);
}

/// Random protocols with loops and calls, each with one to three of its messages named.
void for_each_request(const std::function<void(const Analysed&)>& check) {
  Random random(1);
  for_each_case({.size = 14, .projectable = true}, 1000, [&](const Analysed& input) {
    const Protocol& protocol = input.protocol();
    std::vector<std::string> messages;
    for (int draw = 0; draw < 3; ++draw) {
      const NodeId at{random.below(protocol.node_count())};
      if (protocol[at].is(Kind::Interaction) && protocol.has_one_child(at))
        messages.push_back(spell_signal(protocol, at));
    }
    if (!messages.empty()) check(marked(input, messages));
  });
}

TEST(Erasure, KeepsItsPromisesWithLoopsAndCalls) {
  std::size_t cut_in_loops = 0;
  for_each_request([&](const Analysed& input) {
    Analysed output;
    const Erasure erasure = erase_sites(input, output);
    EXPECT_FALSE(std::holds_alternative<Erasure::OutOfBudget>(erasure.outcome));
    if (!erasure.is_met()) return;
    EXPECT_EQ(broken_promise(input, output), "") << one_line(output.protocol());
    const DeclId first_fresh = input.protocol().declarations().limit();
    if (first_fresh < output.protocol().declarations().limit() && output.is_looping(first_fresh))
      ++cut_in_loops;
  });
  EXPECT_GT(cut_in_loops, 2);
}

TEST(Erasure, MutantsThatSkipTheRepairOrTheJudgeAreCaught) {
  std::set<std::string> without_repair;
  std::set<std::string> without_judge;
  for_each_request([&](const Analysed& input) {
    Erasing erasing;
    Analysed output;
    if (without_judge.contains("order") && without_repair.contains("projectable")) return;
    if (!erasing.start(input, kDefaultProjectionBound, output)) return;
    // Running the roles of an unprojectable output takes long, and one catch is enough.
    if (!without_repair.contains("projectable"))
      without_repair.insert(broken_promise(input, output));
    if (erasing.repair({}, output) == Repair::Ending::Done)
      without_judge.insert(broken_promise(input, output));
  });
  EXPECT_THAT(without_repair, testing::Contains("projectable"));
  EXPECT_THAT(without_judge, ElementsAre("", "order"));
}

std::string turns(int stages) {
  std::string text;
  for (int k = 0; k < stages; ++k)
    text += fmt::format(
        "c -> d : {{ quit(). d -> w0 : no(). d -> w1 : no(). end, req(int). d -> w{} : job(int). ",
        k % 2);
  return text + "d -> w0 : last(int). d -> w1 : last(int). end" +
         std::string(static_cast<std::size_t>(stages), '}');
}

TEST(Erasure, AChainOfCutsIsNoCliff) {
  std::vector<std::uint64_t> faithful_work;
  std::vector<std::uint64_t> erasing_work;
  for (const int stages : {500, 5000}) {
    const Analysed input = lgt(turns(stages));
    Analysed output;
    FaithfulLightening faithful;
    faithful.lighten(input, output);
    EXPECT_THAT(output.sites(), IsEmpty());
    faithful_work.push_back(faithful.extracted_nodes());

    const Analysed listed = marked(input, {"no"});
    Erasing erasing;
    ASSERT_TRUE(erasing.start(listed, kDefaultProjectionBound, output));
    EXPECT_EQ(erasing.repair({}, output), Repair::Ending::Done);
    erasing_work.push_back(erasing.extracted_nodes());
  }
  // Projecting all that lies below each cut would take a hundred times the work.
  EXPECT_LT(faithful_work[1], 15 * faithful_work[0]);
  EXPECT_LT(erasing_work[1], 15 * erasing_work[0]);
}

TEST(FineSum, KnowsTheSignOfWhatIsLeftWhenLargeTermsCancel) {
  for (const int depth : {3, 40, 5000}) {
    FineSum sum = -1;
    for (int level = 0; level < depth; ++level) sum /= 3;
    sum += 5;
    sum += -5;
    EXPECT_EQ(sum.sign(), FineSum::Sign::Negative);
  }
  FineSum third = 1;
  third /= 3;
  FineSum whole = -1;
  for (int count = 0; count < 3; ++count) whole += third;
  EXPECT_EQ(whole.sign(), FineSum::Sign::Zero);
}

TEST(ExactSaving, IsTheNetSaving) {
  for_each_case({.size = 20}, 2000, [&](const Analysed& input) {
    const Analysed output = lightened(input);
    Lockstep lockstep;
    ASSERT_TRUE(lockstep.build(input, output, kUnbounded));
    EXPECT_NEAR(exact_saving(lockstep).value(),
                net_saving(expected_cost(input), expected_cost(output)), 1e-8);
  });
}

}  // namespace
}  // namespace lc
