#include "generators/signal_share.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

void expect_share(const GeneratorOptions& options) {
  for_each_case(options, 5, [&](const Analysed& input) {
    EXPECT_NEAR(signal_share(input.protocol()), *options.signal_percent / 100.0, 0.0301);
    EXPECT_TRUE(!options.projectable || projectable(input));
  });
}

TEST(SignalShare, IsMetEvenWhereMostMessagesActAlike) {
  for_each_case({10, true, 3, Shape::Bushy, 70, true}, 3000, [](const Analysed& input) {
    EXPECT_DOUBLE_EQ(signal_share(input.protocol()), 0.7);
  });
}

TEST(SignalShare, IsWithinThreePointsForEveryShape) {
  for (const Shape shape : {Shape::Bushy, Shape::Deep, Shape::Comb}) {
    for (const std::uint32_t percent : {0U, 10U, 30U, 70U, 95U, 100U}) {
      for (const std::uint32_t roles : {2U, 4U, 16U}) {
        expect_share({100, true, roles, shape, percent, true});
        expect_share({1000, true, roles, shape, percent, true});
        expect_share({30, true, roles, shape, percent, false});
      }
    }
  }
}

}  // namespace

}  // namespace lc
