#include <fmt/format.h>

#include "core/semantics/language.hpp"
#include "formats/loading/load.hpp"
#include "generators/random.hpp"
#include "roles/projection/projectability.hpp"
#include "scribble/reading/origin.hpp"
#include "scribble/reading/scribble_reader.hpp"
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

using Texts = std::vector<std::string>;

Texts texts_along(const scribble::Origin& origin, scribble::WayId way) {
  Texts texts;
  for (; way != scribble::WayId::Empty; way = origin.record->ways[way].rest)
    texts.push_back(
        origin.program().symbols[origin.program().details[origin.record->ways[way].detail].text]);
  return texts;
}

TEST(Lowering, LeadsFromEachMessageOfATreeToItsDetails) {
  const Loaded loaded = read_scribble({"f", R"(global protocol P(role A, reliable role B) {
      rec X [n<A>: int = 0] {
        choice at A { disconnect B and A; do Q<int>(A, B); continue X [n + 1]; }
        or { q() from A to B within [0;1] using a and resetting (); } } }
      aux global protocol Q<type T>(role X, role Y) @"inside" { p(x: T{x > n}) from X to Y; })"})
                            .value();
  const scribble::Origin& origin = *loaded.origin;
  const scribble::Program& program = origin.program();
  EXPECT_THAT(texts_along(origin, origin.record->sessions.front().start),
              ElementsAre("B", "[n<A>: int = 0]"));

  ASSERT_EQ(one_line(loaded.protocol.protocol()), "P = rec X. A -> B : { p(int). X, q(). end }");
  const scribble::Record::Branch& repeating = origin.branch(NodeId{2});
  EXPECT_THAT(texts_along(origin, repeating.before),
              ElementsAre("@\"inside\"", "disconnect B and A"));
  EXPECT_THAT(texts_along(origin, repeating.after), ElementsAre("[n + 1]", "[n<A>: int = 0]"));
  const scribble::Payload& payload = program.signatures[repeating.signature].payload.at(0);
  EXPECT_EQ(program.symbols[payload.type], "int");
  EXPECT_EQ(program.symbols[payload.refinement.value()], "{x > n}");

  const scribble::Statement& last = program.statements[origin.branch(NodeId{3}).statement];
  EXPECT_EQ(program.symbols[program.details[*last.details.begin()].text],
            "within [0;1] using a and resetting ()");
  EXPECT_EQ(origin.place_of_branch(NodeId{3}).line, 4);
}

TEST(Lowering, TakesARecursiveDoBeforeADisconnectAsALoop) {
  const Loaded loaded = read_scribble({"f", R"(global protocol P(role A, role B) {
      choice at A { p() from A to B; do P(A, B); disconnect A and B; } or { q() from A to B; } })"})
                            .value();
  ASSERT_EQ(one_line(loaded.protocol.protocol()), "P = rec P. A -> B : { p(). P, q(). end }");
  const scribble::Origin& origin = *loaded.origin;
  EXPECT_THAT(texts_along(origin, origin.branch(NodeId{2}).after),
              ElementsAre("disconnect A and B"));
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
