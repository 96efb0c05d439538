#include "diff/compare/protocol_change.hpp"
#include "formats/loading/load.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

/// The lines of the messages whose names differ, when `$1` and `$2` become other names.
std::vector<std::size_t> lines_blamed(const std::string& body, const std::string& old_names,
                                      const std::string& new_names) {
  const auto version = [&](const std::string& names) {
    std::string text = "global protocol P(role A, role B) {" + body + "}";
    for (std::size_t at = 0; (at = text.find('$')) != std::string::npos;)
      text.replace(at, 2, 1, names.at(static_cast<std::size_t>(text[at + 1] - '1')));
    return ProtocolFile::open({"p", text}, "-", {}).value().graph(0, Sites::Ignored).value();
  };
  const ProtocolChange change =
      compare_protocols(version(old_names), version(new_names), std::nullopt);
  std::vector<std::size_t> lines;
  for (const DetailChange& detail : change.behaviour.details.changes()) {
    if (detail.kind == DetailChange::Kind::PayloadNames) lines.push_back(detail.places.after.line);
  }
  EXPECT_TRUE(lines.empty() || change.breaks);
  return lines;
}

const std::string kBounds = "low($1: int) from A to B;\nhigh($2: int) from A to B;\n";

TEST(PayloadNames, ANameThatARefinementUsesMustStayOnItsMessage) {
  const std::string body = kBounds + "pick(z: int{z < x}) from B to A;";
  EXPECT_THAT(lines_blamed(body, "xy", "yx"), ElementsAre(2));
  EXPECT_THAT(lines_blamed(body, "xy", "xx"), ElementsAre(2));
  EXPECT_THAT(lines_blamed(body, "xy", "wy"), ElementsAre(1));
  EXPECT_THAT(lines_blamed("m($1: int{x > 0}) from A to B;", "x", "y"), ElementsAre(1));
}

TEST(PayloadNames, AUseCountsInATailALoopOrAnAnnotation) {
  for (const char* const rest :
       {"choice at A { l() from A to B; } or { r() from A to B; } m(z: int{z < x}) from B to A;",
        "rec X [n<A>: int = x] { m() from A to B; continue X [n]; }", "m() from A to B @'x > 0';"})
    EXPECT_THAT(lines_blamed(kBounds + rest, "xy", "yx"), ElementsAre(2)) << rest;
  EXPECT_THAT(lines_blamed("a(x: int) from A to B; rec X { m(z: int{z < x}) from B to A;\n"
                           "n($1: int) from A to B; continue X; }",
                           "y", "x"),
              ElementsAre(2));
}

TEST(PayloadNames, ANameIsFreeWhereNoRefinementMeansIt) {
  EXPECT_THAT(lines_blamed(kBounds + "pick(z: int{z > 0}) from B to A;", "xy", "yx"),
              testing::IsEmpty());
  EXPECT_THAT(lines_blamed("m(x: int{x > 0}) from A to B;" + kBounds, "xy", "yx"),
              testing::IsEmpty());
  EXPECT_THAT(lines_blamed(kBounds + "pick(x: int{x > 0}) from B to A;", "xy", "yx"),
              testing::IsEmpty());
}

TEST(PayloadNames, ANameThatIsRenamedWithItsUsesHasNotMoved) {
  EXPECT_THAT(lines_blamed(kBounds + "pick(z: int{z < $1}) from B to A;", "xy", "wy"),
              testing::IsEmpty());
}

TEST(PayloadNames, ANameIsWhatTheParserTakesForOne) {
  const std::string primed = "low($1': int) from A to B;\nhigh($2': int) from A to B;\n";
  for (const char* const use :
       {"m(z: int{z < x'}) from B to A;", "m() from B to A @\"4 // x' > 0\";"})
    EXPECT_THAT(lines_blamed(primed + use, "xy", "yx"), ElementsAre(2)) << use;
  for (const char* const other : {"{z < x'}", "{z = \"x\"}", "{z > 0 /* x */}"})
    EXPECT_THAT(lines_blamed(kBounds + "m(z: int" + other + ") from B to A;", "xy", "yx"),
                IsEmpty());
}

TEST(PayloadNames, ARefinementConcernsTheRolesOfThoseThatAreTiedToIt) {
  const auto broken_by_first_refinement = [](const std::string& rest) {
    const auto version = [&](const std::string& bound) {
      const std::string text = "protocol P(role A, role B, role C, role D) { m(x: int{x > " +
                               bound + "}, k: int) from A to B; " + rest + " }";
      return ProtocolFile::open({"p", text}, "-", {}).value().graph(0, Sites::Ignored).value();
    };
    std::string roles;
    for (const RoleChange& role : compare_protocols(version("0"), version("1"), {}).behaviour.roles)
      roles += role.breaks() ? role.role : "";
    return roles;
  };
  for (const auto& [rest, roles] : std::map<std::string, std::string>{
           {"n(y: int{y = x}) from B to C; o(int) from C to D;", "ABC"},
           {"n(y: int{y = x}) from B to A; o(z: int{z < y}) from B to D; p() from B to C;", "ABD"},
           {"n(y: int{y = k}) from B to C;", "AB"},
           {"n(x: int) from B to A; o(y: int{y = x}) from B to C;", "AB"},
           {"rec X [i<B>: int = x] { n(y: int{y = i}) from B to C; continue X [i]; }", "ABC"}})
    EXPECT_EQ(broken_by_first_refinement(rest), roles) << rest;
}

}  // namespace
}  // namespace lc
