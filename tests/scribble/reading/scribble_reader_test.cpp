#include "formats/loading/load.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

Result<Loaded> read_body(const std::string& body, const std::string& others = "") {
  return read_scribble(
      {"f.scr", "global protocol P(role A, role B, role C) {\n" + body + "\n}\n" + others});
}

std::string flattened(const std::string& body, const std::string& others = "") {
  const Result<Loaded> read = read_body(body, others);
  return read ? one_line(read->protocol.protocol()) : read.error().message;
}

TEST(ScribbleReader, BothSidesOfFigure2AgreeExceptUnderStrict) {
  EXPECT_TRUE(equivalent(example("gift.scr"), example("gift.lgt"), Semantics::Strict));
  EXPECT_TRUE(equivalent(example("gift.scr"), example("gift_linked.scr"), Semantics::Unfold));
  EXPECT_FALSE(equivalent(example("gift.scr"), example("gift_linked.scr"), Semantics::Strict));
}

TEST(ScribbleReader, ReadsEveryFormOfMessage) {
  EXPECT_EQ(
      flattened("1() from A to B; (int) from A to B; Sig from A to B, C; m(x: int, str y) connect "
                "B to C; connect A to C;"),
      R"(P = A -> B : 1(). A -> B : ""(int). A -> B : Sig(). A -> C : Sig(). B -> C : m("int, str"). A -> C : ""(connect). end)");
}

TEST(ScribbleReader, ReadsEveryFormOfComment) {
  EXPECT_EQ(flattened("(* a (* nested *) one *) /* b */ // c\n (*) d\n m() from A to B;",
                      "(*) no newline"),
            "P = A -> B : m(). end");
}

TEST(ScribbleReader, CopiesWhatFollowsAChoiceIntoItsBranches) {
  EXPECT_EQ(
      flattened("choice at A { choice at A { p() from A to B; } or { q() from A to B; } } or { r() "
                "from A to B; } s() from B to C;"),
      "P = A -> B : { p(). B -> C : s(). end, q(). B -> C : s(). end, r(). B -> C : s(). end }");
}

TEST(ScribbleReader, ARecThatNothingContinuesIsNoRecursion) {
  EXPECT_EQ(flattened("rec X { p() from A to B; } q() from A to B;"),
            "P = A -> B : p(). A -> B : q(). end");
}

TEST(ScribbleReader, ARecursiveDoBecomesRecEvenIfItPermutesRoles) {
  EXPECT_EQ(flattened("p() from A to B; do P(B, A, C);"),
            "P = rec P. A -> B : p(). B -> A : p(). P");
}

TEST(ScribbleReader, PassesGenericArguments) {
  EXPECT_EQ(flattened("do Q<go(int), str>(B, C);",
                      "aux global protocol Q<sig M, type T>(role X, role Y) { M from X to Y; r(T) "
                      "from Y to X; }"),
            "P = B -> C : go(int). C -> B : r(str). end");
}

TEST(ScribbleReader, DropsDecorationsWithAWarning) {
  const Result<Loaded> read = read_body(
      "rec X [n<A>: int = 0] { p(x: int{x > (0)}) from A to B; @\"note\"\n"
      "q() from A to B within [0;1] using a and resetting (a); continue X [n + 1]; }");
  ASSERT_TRUE(read) << read.error().message;
  EXPECT_EQ(one_line(read->protocol.protocol()), "P = rec X. A -> B : p(int). A -> B : q(). X");
  EXPECT_THAT(read->remarks().warnings,
              ElementsAre(HasSubstr("refinements"), HasSubstr("annotations"), HasSubstr("timing"),
                          HasSubstr("role 'C' has no part")));
}

TEST(ScribbleReader, RefusesByNameWhatGlobalTypesCannotSay) {
  const std::vector<std::pair<std::string, std::string>> refusals = {
      {"choice at A { p() from A to B; } or { q() from A to C; }",
       "2:39: error: a choice among different receivers"},
      {"choice at A { p() from A to B; } or { q() from C to B; }", "different senders"},
      {"choice at A { p() from A to B; } or { p(int) from A to B; }", "repeated label 'p'"},
      {"choice at A { p() from A to B; } or { }", "empty branch"},
      {"choice at A { p() from A to B; do P(A, B, C); r() from A to B; } or { q() from A to B; }",
       "2:32: error: non-tail recursion"},
      {"rec X { p() from A to B; continue X; q() from A to B; }", "non-tail recursion"},
      {"p() from A to B; A calls P(A, B, C); q() from A to B;", "non-tail call"},
      {"rec X { continue X; }", "unguarded recursion"},
      {"par { p() from A to B; } and { q() from A to C; }", "2:1: error: 'par'"},
      {"p() from A to D;", "role 'D' is not declared"},
      {"do Q(A);", "no protocol 'Q'"},
      {"do P(A, A, B);", "passed twice"}};
  for (const auto& [body, reason] : refusals) EXPECT_THAT(flattened(body), HasSubstr(reason));
}

TEST(ScribbleReader, RefusesAnExplosionBeforeBuildingIt) {
  EXPECT_THAT(flattened(repeated("choice at A { p() from A to B; } or { q() from A to B; }", 60)),
              HasSubstr("too large"));
  std::string doubling = "aux protocol Q60(role A, role B) { p() from A to B; }";
  for (int i = 0; i < 60; ++i) {
    doubling += "aux protocol Q" + std::to_string(i) + "(role A, role B) {" +
                repeated("do Q" + std::to_string(i + 1) + "(A, B);", 2) + "}";
  }
  EXPECT_THAT(flattened("do Q0(A, B);", doubling), HasSubstr("too large"));
}

TEST(ScribbleReader, DoesNotRecurseOnDeepNesting) {
  constexpr std::size_t kDepth = 100'000;
  const Result<Loaded> read =
      read_body(repeated("choice at A { q() from A to B; } or { p() from A to B; ", kDepth) +
                repeated("}", kDepth));
  EXPECT_EQ(read.value().protocol.protocol().size(), kDepth);
}

TEST(ScribbleReader, TakesTheFirstProtocolThatIsNotAuxiliaryAndSaysSo) {
  const Source source{"f.scr", "aux global protocol X(role A) {} global protocol Y(role A) {}"};
  EXPECT_THAT(read_scribble(source).value().notes, ElementsAre(HasSubstr("took protocol Y")));
  EXPECT_EQ(read_scribble(source, {}, {"X", {}}).value().protocol.protocol().name_of(DeclId::Entry),
            "X");
  EXPECT_THAT(read_scribble(source, {}, {"Z", {}}).error().message, HasSubstr("among X, Y"));
}

TEST(ScribbleReader, ADeclarationThatIsMalformedOrContradictedIsAnError) {
  const std::string good = R"(data <java> "Long" from "rt.jar" as Id;)";
  for (const auto& [declarations, error] : std::map<std::string, std::string>{
           {R"(data <java> "Long" from "rt.jar" as ;)", "f.scr:4:37: error: expected an alias"},
           {R"(data <java> "Long" from "rt.jar" Id;)", "expected 'as'"},
           {R"(sig <java> from "rt.jar" as Id;)", "expected the type's name"},
           {R"(data <java> "Int" as Count )" + good, "expected ';'"},
           {good + R"( type <java> "String" as Id;)", "4:65: error: 'Id' is declared twice"}})
    EXPECT_THAT(flattened("m(Id) from A to B;", declarations), HasSubstr(error));
  EXPECT_EQ(flattened("m(Id) from A to B;", good + good), "P = A -> B : m(Id). end");
}

TEST(ScribbleReader, AnArgumentMayNameItsParameter) {
  const std::string inner = "aux global protocol Q(role X, role Y) { m() from X to Y; }";
  EXPECT_EQ(flattened("do Q(B as X, A as Y);", inner), "P = B -> A : m(). end");
  EXPECT_THAT(flattened("do Q(B as Y, A as X);", inner), HasSubstr("'as Y' is out of place"));
}

TEST(ScribbleReader, AModuleKnowsItselfByItsLastName) {
  EXPECT_EQ(
      flattened("do M.Q(A, B);", "module a.M; aux protocol Q(role A, role B) { m from A to B; }"),
      flattened("do Q(A, B);", "module a.M; aux protocol Q(role A, role B) { m from A to B; }"));
}

TEST(ScribbleReader, IndexedRolesAreANamedLimit) {
  for (const char* const roles : {"role A(k), role B(k)", "role A, role B[1..N]"})
    EXPECT_THAT(flattened("", std::string("protocol Q(") + roles + ") {}"),
                HasSubstr("indexed roles"));
}

TEST(ScribbleReader, DoMeansAGlobalProtocolAndCallsANestedOne) {
  const std::string nested = "nested protocol Q(role A, role B) { inner() from A to B; }";
  const std::string global = "global protocol Q(role A, role B) { outer() from A to B; }";
  EXPECT_EQ(flattened(nested + "do Q(A, B);", global), "P = A -> B : outer(). end");
  EXPECT_EQ(flattened("do Q(A, B);", nested + global), "P = A -> B : outer(). end");
  EXPECT_EQ(flattened("A calls Q(A, B);", global + nested), "P = call Q Q = A -> B : inner(). end");
  EXPECT_THAT(flattened("", nested + nested), HasSubstr("declared twice"));
}

TEST(ScribbleReader, TheImportPathComesBeforeTheModuleBesideTheImporter) {
  const TemporaryFolder folder;
  for (const std::string place : {"first", "own"})
    folder.write(place + "/T.scr",
                 "aux protocol R(role A, role B) {" + place + "() from A to B; }");
  const Loaded read =
      read_scribble({"M.scr", "import T; protocol P(role A, role B) { do T.R(A, B); }"},
                    folder.path / "own/M.scr", {.import_paths = {folder.path / "first"}})
          .value();
  EXPECT_EQ(one_line(read.protocol.protocol()), "P = A -> B : first(). end");
  EXPECT_THAT(read.remarks().warnings, ElementsAre(HasSubstr("first/T.scr")));
}

}  // namespace
}  // namespace lc
