#include <bit>
#include <iostream>

#include "roles/lightening/safe.hpp"
#include "roles/lightening/safe/necessity.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

Analysed safely_lightened(const Analysed& input) {
  Analysed output;
  SafeLightening().lighten(input, output);
  return output;
}

/// Tries every set of erasures that takes in those of `required`, a bit for each site, with every
/// set of cuts outside recursion.
int most_removable(const Analysed& input, unsigned required = 0) {
  const std::vector<NodeId> cuttable = cuttable_nodes(input);
  Rewrite rewrite;
  Analysed output;
  Projection projection;
  const auto works = [&](unsigned erased, unsigned cut) {
    rewrite.reset(input.protocol());
    for (std::size_t k = 0; k < input.sites().size(); ++k) {
      if ((erased >> k & 1U) != 0) rewrite.set(input.sites()[k], Fate::Erase);
    }
    for (std::size_t k = 0; k < cuttable.size(); ++k) {
      if ((cut >> k & 1U) == 0) continue;
      if (rewrite.fate(cuttable[k]) == Fate::Erase) return false;
      rewrite.set(cuttable[k], Fate::Cut);
    }
    rewrite.apply(output.edit());
    return output.analyse() && projection.decide(output) == Projectability::Projectable;
  };
  int best = 0;
  for (unsigned erased = 1U << input.sites().size(); erased-- > 0;) {
    for (unsigned cut = 0; cut < 1U << cuttable.size() && std::popcount(erased) > best; ++cut) {
      if ((erased & required) == required && works(erased, cut)) best = std::popcount(erased);
    }
  }
  return best;
}

void expect_near_optimum(std::size_t removed, std::size_t optimum, std::size_t sites) {
  std::cout << "removed " << removed << " of " << sites << " sites; the optimum is " << optimum
            << '\n';
  EXPECT_LE(removed, optimum);
  EXPECT_GE(removed * 100, optimum * 98);
}

TEST(SafeOptimum, IsNearlyReachedOnTheReferenceCases) {
  std::size_t removed = 0;
  std::size_t optimum = 0;
  std::size_t sites = 0;
  for (const nlohmann::json& reference : reference_cases("safe.jsonl")) {
    const Analysed input = lgt(reference["input"]);
    const Analysed output = safely_lightened(input);
    EXPECT_TRUE(projectable(output) && equivalent(input, output, Semantics::Unfold))
        << reference["input"];
    if (input.protocol().size() <= 8) {
      EXPECT_EQ(most_removable(input), reference["most_removable"]) << reference["input"];
    }
    removed += input.sites().size() - output.sites().size();
    optimum += reference["most_removable"].get<std::size_t>();
    sites += input.sites().size();
  }
  expect_near_optimum(removed, optimum, sites);
}

TEST(SafeOptimum, IsNearlyReachedAgainstBruteForce) {
  std::size_t removed = 0;
  std::size_t optimum = 0;
  std::size_t sites = 0;
  for_each_case({.size = 12, .projectable = true}, 3000, [&](const Analysed& input) {
    removed += input.sites().size() - safely_lightened(input).sites().size();
    optimum += static_cast<std::size_t>(most_removable(input));
    sites += input.sites().size();
  });
  expect_near_optimum(removed, optimum, sites);
}

TEST(Safe, SaysWhichRoleNeedsASite) {
  const Analysed input =
      lgt("a -> b : { p(). a -> c : q(). end, r(). a -> c : s(). c -> a : u(int). end }");
  Analysed output;
  const std::vector<KeptSite> kept =
      explain_kept_sites(input, SafeLightening().lighten(input, output), {});
  EXPECT_EQ(one_line(output.protocol()),
            "main = a -> b : { p(). end, r(). call l1 } l1 = a -> c : s(). c -> a : u(int). end");
  ASSERT_EQ(kept.size(), 1);
  EXPECT_EQ(kept[0].site, input.sites()[1]);
  EXPECT_EQ(kept[0].reason, KeptSite::Reason::Needed);
}

TEST(Safe, CallsASiteNeededOnlyIfNoResultDoesWithoutIt) {
  std::size_t needed = 0;
  for_each_case({.size = 7, .projectable = true}, 4000, [&](const Analysed& input) {
    for (const KeptSite& each : explain_kept_sites(input, input.sites(), {})) {
      if (each.reason != KeptSite::Reason::Needed) continue;
      ++needed;
      EXPECT_EQ(most_removable(input, 1U << (input.site_number(each.site) - 1)), 0);
    }
  });
  EXPECT_GT(needed, 10);
}

Analysed with_declaration_inlined(const Analysed& output, DeclId fresh) {
  const Protocol& protocol = output.protocol();
  std::string text = one_line(protocol) + ' ';
  const std::string name = protocol.name_of(fresh);
  Protocol body;
  body.reset(protocol.shared_names());
  body.declare(DeclName::Main);
  body.append_subterm(protocol, protocol.root(fresh), {});
  const std::string call = "call " + name;
  const std::size_t at = std::min(text.find(call + ' '), text.find(call + ','));
  return lgt(text.replace(at, call.size(), one_line(body).substr(std::string("main =").size())));
}

TEST(Safe, GivesThePapersResultOrElseNoNeedlessDeclaration) {
  int fresh_declarations = 0;
  SafeLightening safe;
  const auto check = [&](const Analysed& input) {
    Analysed output;
    const std::size_t kept = safe.lighten(input, output).size();
    EXPECT_EQ(kept, output.sites().size());
    EXPECT_TRUE(projectable(output));
    if (const Analysed paper = lightened(input); projectable(paper)) {
      EXPECT_TRUE(output.protocol() == paper.protocol());
      return;
    }
    for (DeclId decl = input.protocol().declarations().limit();
         decl < output.protocol().declarations().limit(); ++decl) {
      ++fresh_declarations;
      EXPECT_FALSE(projectable(with_declaration_inlined(output, decl)))
          << output.protocol().name_of(decl);
    }
  };
  for_each_case({.size = 30, .projectable = true}, 5000, check);
  for_each_case({.size = 600, .projectable = true}, 40, check);
  EXPECT_GT(fresh_declarations, 1000);
}

// The other generator's projectable cases merge by accident, in ways that ours never plans.
TEST(Safe, HoldsOnProtocolsThatJustHappenToBeProjectable) {
  SafeLightening safe;
  Projection projection;
  Analysed output;
  int with_kept_sites = 0;
  for_each_case({.size = 10, .roles = 3}, 100'000, [&](const Analysed& input) {
    if (projection.decide(input) != Projectability::Projectable) return;
    if (!safe.lighten(input, output).empty()) ++with_kept_sites;
    EXPECT_EQ(projection.decide(output), Projectability::Projectable);
  });
  EXPECT_GT(with_kept_sites, 10);
}

TEST(Safe, CutsNoBranchesThatMergeTogether) {
  const Analysed input =
      lgt("a->b:{p. a->c:s. c->a:u(int). a->b:{x. a->c:x(int). end, y. a->c:y(int). end}, q. "
          "a->c:t. end}");
  EXPECT_EQ(safely_lightened(input).protocol().declarations().size(), 2);
}

}  // namespace
}  // namespace lc
