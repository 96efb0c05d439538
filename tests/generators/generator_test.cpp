#include <set>

#include "core/syntax/role_collector.hpp"
#include "generators/generator.hpp"
#include "generators/names.hpp"
#include "generators/shrinker.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

void note_type_features(const Analysed& input, std::set<std::string>& seen) {
  const Protocol& protocol = input.protocol();
  std::vector<NodeId> binders;
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    std::erase_if(binders, [&](NodeId binder) { return !protocol.contains(binder, at); });
    const Node& node = protocol[at];
    seen.insert("sort " + protocol.names().sorts[node.message().sort]);
    if (node.is(Kind::Interaction)) seen.insert("width " + std::to_string(protocol.width(at)));
    if (protocol.is_signal(at) && protocol.is_signal(at + 1) && protocol.is_signal(at + 2))
      seen.insert("signal run");
    if (node.is(Kind::Call) && !binders.empty()) seen.insert("call inside rec");
    if (!node.is(Kind::Rec)) continue;
    for (const NodeId outer : binders)
      seen.insert(protocol[outer].variable() == node.variable() ? "shadowed" : "nested");
    binders.push_back(at);
  }
}

void note_declaration_features(const Analysed& input, std::set<std::string>& seen) {
  const Protocol& protocol = input.protocol();
  std::set<DeclId> called;
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    if (!protocol[at].is(Kind::Call)) continue;
    if (!called.insert(input.callee(at)).second) seen.insert("shared");
    if (input.callee(at) == protocol.declaration_of(at)) seen.insert("cyclic");
  }
  for (DeclId decl = DeclId::Entry; decl < protocol.declarations().limit(); ++decl) {
    if (!input.is_reachable(decl)) seen.insert("unreachable");
    if (protocol.name_of(decl) == "l1") seen.insert("looks fresh");
  }
}

TEST(Generator, CoversEveryFeatureInAFewHundredCases) {
  std::set<std::string> seen;
  for_each_case({}, 300, [&](const Analysed& input) {
    seen.insert("roles " + std::to_string(RoleCollector()
                                              .collect(input.protocol(), NodeId::First,
                                                       input.protocol().limit())
                                              .size()));
    note_type_features(input, seen);
    note_declaration_features(input, seen);
  });
  std::vector<std::string> wanted = {"signal run",  "call inside rec", "shadowed",
                                     "nested",      "shared",          "cyclic",
                                     "unreachable", "looks fresh",     "width 1"};
  for (int k = 2; k <= 8; ++k)
    wanted.insert(wanted.end(), {"roles " + std::to_string(k), "width " + std::to_string(k)});
  for (std::size_t k = 0; k < kGeneratedSorts; ++k)
    wanted.push_back("sort " + plain_name(NameKind::OfSort, k));
  EXPECT_THAT(seen, testing::IsSupersetOf(wanted));
}

TEST(Generator, GivesExactlyTheSizeAskedFor) {
  for (const std::uint32_t size : {1U, 2U, 7U, 101U, 5000U}) {
    for (const bool is_projectable : {false, true}) {
      for_each_case({.size = size, .exact_size = true, .projectable = is_projectable}, 50,
                    [&](const Analysed& input) { EXPECT_EQ(input.protocol().size(), size); });
    }
  }
}

TEST(Generator, MakesLargeProtocolsMostlyRealWork) {
  for (const bool is_projectable : {false, true}) {
    for_each_case({.size = 20'000, .exact_size = true, .projectable = is_projectable}, 30,
                  [](const Analysed& input) {
                    const Protocol& protocol = input.protocol();
                    std::size_t outside_recursion = 0;
                    for (const DeclId decl : input.straight_declarations()) {
                      for (NodeId at = protocol.root(decl);
                           at < protocol.end_of(protocol.root(decl));) {
                        if (protocol[at].is(Kind::Interaction)) ++outside_recursion;
                        at = protocol[at].is(Kind::Rec) ? protocol.end_of(at) : at + 1;
                      }
                    }
                    EXPECT_GT(outside_recursion, 17'000);
                    EXPECT_GT(input.sites().size(), 2000);
                  });
  }
}

TEST(Generator, ACaseDependsOnItsSeedAlone) {
  for (const bool is_projectable : {false, true}) {
    std::uint64_t number = 0;
    for_each_case({.projectable = is_projectable}, 300, [&](const Analysed& input) {
      Protocol alone;
      Generator({.projectable = is_projectable}).generate(case_seed(1, number++), alone);
      EXPECT_EQ(one_line(alone), one_line(input.protocol()));
    });
  }
}

TEST(Generator, IsProjectableByConstruction) {
  const auto check = [](const Analysed& input) { EXPECT_TRUE(projectable(input)); };
  for_each_case({.size = 40, .projectable = true}, 20'000, check);
  for_each_case({.size = 5000, .projectable = true}, 60, check);
  for_each_case({.size = 5000, .roles = 64, .projectable = true}, 60, check);
}

TEST(Shrinker, ReachesAFixpointAndRenames) {
  const auto has_choice = [](const Analysed& candidate) {
    return one_line(candidate.protocol()).find('{') != std::string::npos;
  };
  for_each_case({.size = 3000, .exact_size = true}, 10, [&](const Analysed& input) {
    EXPECT_EQ(one_line(shrink(input.protocol(), {false, has_choice})),
              "main = a -> b : { p(). end, q(). end }");
  });
}

TEST(Shrinker, KeepsOnlyTheNamesThatTheFailureNeeds) {
  const Protocol input =
      lgt(R"(shop = "x y" -> é : "x y"(Money). rec "x y". é -> "x y" : { "{". "x y", é. call l7 } l7 = end)")
          .protocol();
  const auto shrunk_while = [&](const std::function<bool(const Protocol&)>& fails) {
    return one_line(
        shrink(input, {false, [&](const Analysed& each) { return fails(each.protocol()); }}));
  };
  EXPECT_EQ(shrunk_while([](const Protocol& each) {
              return one_line(each).find("(Money)") != std::string::npos;
            }),
            "main = a -> b : p(Money). end");
  EXPECT_EQ(shrunk_while([](const Protocol& each) {
              const Vocabulary& names = each.names();
              return each[NodeId::First].is(Kind::Interaction) &&
                     names.roles[each[NodeId::First].sender()] ==
                         names.labels[each.first_message(NodeId::First).label];
            }),
            "main = a -> b : a(). end");
}

TEST(Shrinker, OffersOnlyProjectableCandidatesIfAsked) {
  int offered = 0;
  for_each_case({.projectable = true}, 30, [&](const Analysed& input) {
    shrink(input.protocol(), {true, [&](const Analysed& candidate) {
                                ++offered;
                                EXPECT_TRUE(projectable(candidate));
                                return false;
                              }});
  });
  EXPECT_GT(offered, 500);
}

}  // namespace
}  // namespace lc
