#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <lightcheck/lightcheck.hpp>

namespace lightcheck {
namespace {

Protocol read_protocol(const std::string& text) { return std::get<Protocol>(parse(text)); }

std::optional<Projected> our_machines(const Type& type, const std::vector<std::string>& all) {
  Projected made;
  for (const std::string& role : all) {
    std::optional<Protocol> local = project({{{"main", type}}}, role);
    if (!local) return Projected{.refused = role + " is stranded"};
    made.locals[role] = std::move(*local);
  }
  return made;
}

TEST(LibraryProjection, OurMachinesHaveEveryProperty) {
  const std::vector<Claim> all = {Property::WellFormed, Property::RefusesUnprojectable,
                                  Property::LocalTypes, Property::AcceptsProjectable};
  const Report report = fuzz(Projector{our_machines}, all, {.seed = 1, .cases = 3000});
  EXPECT_TRUE(report.holds()) << report;
  EXPECT_THAT(report.checked.at("local-types"),
              testing::AllOf(testing::Gt(1000), testing::Lt(2000)));
  EXPECT_TRUE(exhaust(Projector{our_machines}, all, {.size = 2}).holds());
}

TEST(LibraryProjection, ARoleThatEndsAtOnceIsCaughtAndARefusalIsShown) {
  const auto ends = [](const Type& type, const std::vector<std::string>& all) {
    std::optional<Projected> made = our_machines(type, all);
    if (made && !all.empty()) made->locals[all.back()] = Type::end();
    return made;
  };
  EXPECT_EQ(size(fuzz(Projector{ends}, {}, {.seed = 1}).counterexamples.at(0).input), 1);
  const auto shy = [](const Type& type, const std::vector<std::string>& all) {
    return all.size() > 2 ? Projected{.refused = "too many"} : our_machines(type, all);
  };
  const Report report = fuzz(Projector{shy}, {}, {.seed = 1, .cases = 500});
  EXPECT_TRUE(report.holds());
  EXPECT_EQ(roles(report.refused.value_or(Counterexample()).input).size(), 3);
  EXPECT_THROW(fuzz(Projector{shy}, {Property::Soundness}), std::invalid_argument);
  EXPECT_THROW(fuzz(Algorithm::Paper, {Property::LocalTypes}), std::invalid_argument);
}

TEST(LibraryProjection, GivesALocalTypeUnlessTheRoleIsStrandedOrOpens) {
  const Protocol loop = read_protocol("rec t. a -> b : p(int). b -> c : q(). t");
  EXPECT_EQ(project(loop, "c"), read_protocol("main = b -> c : q(). call main"));
  EXPECT_FALSE(project(read_protocol("a -> b : { p. b -> c : q. end, r. end }"), "c"));
  EXPECT_FALSE(project(read_protocol("main = a -> b : p. call k  k = b -> c : q. end"), "b"));
  EXPECT_THROW(project(loop, "d"), std::invalid_argument);
}

TEST(LibraryTypes, CompareAndPrintAndListTheirRoles) {
  const Type type =
      read_protocol("b -> a : { p(int). a -> c : q. end, r. end }").declarations[0].body;
  EXPECT_EQ(to_string(type), "b -> a : { p(int). a -> c : q(). end, r(). end }");
  EXPECT_THAT(roles(type), testing::ElementsAre("b", "a", "c"));
  EXPECT_EQ(type.branches()[1].next, Type::end());
  EXPECT_NE(type.branches()[0].next, Type::end());
  EXPECT_NE(read_protocol("main = end"), read_protocol("other = end"));
}

}  // namespace
}  // namespace lightcheck
