#include "generators/generator.hpp"
#include "harness/experiment/estimate.hpp"
#include "roles/costs/cost.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

constexpr std::array kAllShapes = {Shape::Bushy, Shape::Deep, Shape::Comb};

GeneratorOptions stated(std::uint32_t size, std::uint32_t roles, Shape shape,
                        ByShare<std::optional<std::uint32_t>> shares = {{std::nullopt, 0}}) {
  return {.size = size,
          .exact_size = true,
          .roles = roles,
          .shape = shape,
          .signal_percent = 30,
          .shares = shares};
}

/// For each interaction: the sites, the cuts and the saving; and how often no role is stranded.
std::array<Estimate, 4> estimates_at(std::uint32_t size, Shape shape, std::uint64_t repeats) {
  std::array<Estimate, 4> estimates;
  for_each_case(stated(size, 4, shape), repeats, [&](const Analysed& input) {
    const Analysed output = lightened(input);
    const ExpectedCost before = expected_cost(input);
    estimates[0].add(static_cast<double>(input.sites().size()) / size);
    estimates[1].add(static_cast<double>(output.protocol().declarations().size() - 1) / size);
    estimates[2].add(net_saving(before, expected_cost(output)) / before.messages);
    estimates[3].add(projectable(output) ? 1 : 0);
  });
  return estimates;
}

TEST(StatedDistribution, HasNoJumpBetweenNeighbouringSizes) {
  for (const Shape shape : kAllShapes) {
    for (const std::uint32_t size : {30U, 100U, 1000U}) {
      const auto here = estimates_at(size, shape, 300);
      const auto next = estimates_at(size + 1, shape, 300);
      for (std::size_t k = 0; k < here.size(); ++k) {
        EXPECT_NEAR(
            here[k].mean(), next[k].mean(),
            here[k].interval().value().margin() + next[k].interval().value().margin() + 1e-9)
            << kShapeNames[ordinal(shape)] << ' ' << size << " measure " << k;
      }
    }
  }
}

void expect_shares_are_met(const GeneratorOptions& options) {
  for_each_case(options, 20, [&](const Analysed& input) {
    EXPECT_EQ(input.protocol().size(), options.size);
    EXPECT_TRUE(projectable(input));
    EXPECT_TRUE(is_close_share(signal_share(input.protocol()), 0.3));
    for (const Share share : {Share::Choices, Share::Loops, Share::Calls}) {
      EXPECT_NEAR(measured_share(input.protocol(), share).value(),
                  options.shares[share].value() / 100.0, 0.0301)
          << kShareNames[ordinal(share)];
    }
  });
}

TEST(StatedDistribution, MeetsItsSharesInEachProtocolFromSize100) {
  for (const Shape shape : kAllShapes) {
    for (const std::uint32_t size : {100U, 101U, 1000U, 5000U}) {
      expect_shares_are_met(stated(size, 4, shape, {{10, 0, 0, 20}}));
      expect_shares_are_met(stated(size, 4, shape, {{20, 30, 5, 25}}));
      expect_shares_are_met(stated(size, 3, shape, {{30, 60, 2, 0}}));
      expect_shares_are_met(stated(size, 2, shape, {{70, 100, 0, 0}}));
      expect_shares_are_met(stated(size, 5, shape, {{5, 10, 40, 100}}));
    }
  }
}

TEST(StatedDistribution, IsProjectableWhateverIsAskedOfIt) {
  Random random(1);
  for (int round = 0; round < 400; ++round) {
    const auto percent = [&] {
      return random.one_of({0U, 100U, random.below(30), random.below(101)});
    };
    const GeneratorOptions options =
        stated(random.between(1, 150), random.between(2, 9), kAllShapes[random.below(3)],
               {{percent(), percent(), percent(), percent()}});
    for_each_case(options, 5, [&](const Analysed& input) {
      EXPECT_EQ(input.protocol().size(), options.size);
      EXPECT_TRUE(projectable(input));
    });
  }
}

TEST(StatedDistribution, GivesThePapersGlobalTypesByDefault) {
  for_each_case({.size = 200, .shares = {{std::nullopt, std::nullopt, std::nullopt, 40}}}, 200,
                [](const Analysed& input) {
                  EXPECT_TRUE(std::ranges::all_of(input.protocol().nodes(), [](const Node& node) {
                    return node.is(Kind::Interaction) || node.is(Kind::End);
                  }));
                });
}

// Each of the 1,000 choices is told to two roles in two branches.
TEST(StatedDistribution, CallsOffTheShareOfTellingsThatIsAskedFor) {
  for (const std::uint32_t percent : {0U, 20U, 50U}) {
    GeneratorOptions options = stated(10'000, 4, Shape::Comb, {{10, 0, 0, percent}});
    options.signal_percent = 0;
    for_each_case(options, 3, [&](const Analysed& input) {
      Dismissals dismissals;
      dismissals.find(input);
      EXPECT_NEAR(static_cast<double>(dismissals.count()) / (4 * 1000), percent / 100.0, 0.03);
    });
  }
}

}  // namespace
}  // namespace lc
