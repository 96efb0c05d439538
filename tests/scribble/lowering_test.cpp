#include <fmt/format.h>

#include "formats/load.hpp"
#include "generators/random.hpp"
#include "projection/projectability.hpp"
#include "scribble/reading/scribble_reader.hpp"
#include "semantics/language.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

/// Up to four protocols of messages and choices in sequence, whose branches may jump to any of
/// them.
std::string random_state_machine(Random& random) {
  const std::uint32_t count = random.between(1, 4);
  const auto pair = [&] {
    return random.one_of<std::string>({"A to B", "A to B", "B to A", "A to C", "B to C"});
  };
  const auto message = [&](char label, const std::string& roles) {
    return fmt::format("{}({}) from {}; ", label, random.chance(50) ? "" : "int", roles);
  };
  const auto jump = [&] {
    return random.chance(40) ? fmt::format("do P{}(A, B, C); ", random.below(count)) : "";
  };
  std::string text;
  for (std::uint32_t protocol = 0; protocol < count; ++protocol) {
    text += fmt::format("global protocol P{}(role A, role B, role C) {{ ", protocol);
    for (std::uint32_t left = random.between(1, 3); left-- > 0;) {
      const std::string roles = pair();
      if (random.chance(40)) text += message('m', pair());
      text += fmt::format("choice at {} {{ {}", roles[0], message('p', roles));
      if (random.chance(30)) text += message('x', pair());
      text += left == 0 ? jump() : "";
      text += "} or { " + message('q', roles);
      text += (left == 0 ? jump() : "") + "} ";
    }
    text += "}\n";
  }
  return text;
}

TEST(Lowering, AgreesWithTheTree) {
  Random random(1);
  std::array<std::size_t, 2> verdicts{};
  for (int round = 0; round < 1500; ++round) {
    const std::string text = random_state_machine(random);
    SCOPED_TRACE(text);
    const Analysed tree = ProtocolFile::open({"f", text}, "", {})->tree(0).value().protocol;
    const Graph shared =
        ProtocolFile::open({"f", text}, "", {})->graph(0, Sites::Found).value().graph;
    for (const Semantics semantics : {Semantics::Paper, Semantics::Unfold, Semantics::Strict}) {
      ASSERT_TRUE(equivalent(tree, shared, semantics));
    }
    ASSERT_EQ(Language(tree, Semantics::Unfold).count(8).traces,
              Language(shared, Semantics::Unfold).count(8).traces);
    ASSERT_EQ(projectable(tree), projectable(shared));
    ++verdicts[projectable(tree) ? 1 : 0];
  }
  EXPECT_THAT(verdicts, testing::Each(testing::Gt(200)));
}

}  // namespace

}  // namespace lc
