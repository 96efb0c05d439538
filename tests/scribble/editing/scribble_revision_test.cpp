#include <fmt/format.h>

#include "core/syntax/marker.hpp"
#include "formats/editing/lightened_file.hpp"
#include "roles/erasing/erasure.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

/// With the messages of one label erased, or else as the paper lightens it.
Edited<Revision> revised(const std::string& text, const std::string& erased = "",
                         const char* encoding = nullptr,
                         const std::vector<std::string>& names = {}) {
  const EditableText editable({text, encoding}, "p.scr");
  const std::filesystem::path path = "p.scr";
  Loaded input = read_scribble(editable.source(), path).value();
  Analysed output = lightened(input.protocol);
  if (!erased.empty()) {
    EXPECT_TRUE(
        Marker({.erase = {read_message_pattern(erased)}}).apply(input.protocol).has_value());
    EXPECT_TRUE(erase_sites(input.protocol, output).is_met());
  }
  const Lineage lineage = find_lineage(input.protocol, output, input.protocol.sites());
  return revise_scribble({editable, path, {}, input, output, lineage, false, names});
}

std::string chosen(const std::string& body) {
  return "global protocol P(role A, role B, role C) {\n" + body + "\n}\n";
}

void expect_refusal(const Edited<Revision>& revision, EditRefusal::Cause cause, std::size_t line,
                    const std::string& name) {
  ASSERT_FALSE(revision.has_value()) << revision->bytes;
  EXPECT_EQ(revision.error().cause, cause);
  EXPECT_EQ(revision.error().place.line, line);
  EXPECT_THAT(as_error(revision.error()).message, HasSubstr(name));
}

const char* const kAsk = "ask(int) from A to B; ok() from B to A;";
const char* const kOffer =
    "choice at A { yes() from A to B; work(int) from B to C; } or { no() from A to B; idle() from "
    "B to C; }";

TEST(EditRefusal, AProtocolThatAnotherRuns) {
  expect_refusal(
      revised(chosen(kAsk) + "global protocol Q(role A, role B, role C) { do P(A, B, C); }"),
      EditRefusal::Cause::RunByAnother, 4, "Q runs P");
}

TEST(EditRefusal, AProtocolThatIsDelegated) {
  expect_refusal(
      revised(chosen(kAsk) + "global protocol Q(role A, role B) {\nlend(P@B) from A to B; }"),
      EditRefusal::Cause::Delegated, 5, "Q delegates a role of P");
}

TEST(EditRefusal, AVariableThatIsErasedEvenIfAnOlderOneHasItsName) {
  expect_refusal(
      revised(
          chosen("a(x: int) from A to B; b(x: int) from A to B;\nc(y: int{y < x}) from A to B;"),
          "b"),
      EditRefusal::Cause::VariableErased, 3, "'x'");
}

TEST(EditRefusal, ALoopsVariableThatIsLeftBehind) {
  expect_refusal(
      revised(
          chosen("rec X [n<B>: int = 0] { choice at A { more() from A to B; continue X [n + 1]; }\n"
                 "or { yes() from A to B; work(k: int{k < n}) from B to C; } or { no() from A to "
                 "B; idle() from B to C; } }"),
          "idle"),
      EditRefusal::Cause::VariableLeftBehind, 3, "'n'");
}

TEST(EditRefusal, AnAnnotationOnADoThatWouldBeInlined) {
  expect_refusal(revised(chosen("go(int) from A to B;\ndo Q(A, B) @'fast';") +
                         "aux global protocol Q(role A, role B) { ok() from B to A; }"),
                 EditRefusal::Cause::DetailLost, 3, "@'fast'");
}

TEST(EditRefusal, ANameThatTheEncodingLacks) {
  expect_refusal(revised(chosen(kOffer), "idle", "WINDOWS-1252", {"\u540D"}),
                 EditRefusal::Cause::Unspellable, 1, "save the file as UTF-8");
}

TEST(EditRefusal, AnEditThatReadsBackAsAnotherProtocol) {
  expect_refusal(revised(chosen(kOffer), "idle", nullptr, {"P"}),
                 EditRefusal::Cause::ReadsBackWrong, 1, "declared twice");
}

TEST(EditPlan, ATailIsCopiedOnlyAsFarAsItsEditsDiffer) {
  const std::string choice = "choice at A { l(int) from A to B; } or { r(int) from A to B; }\n";
  EXPECT_EQ(revised(chosen(choice + "ok() from B to A;\nlast(int) from A to C;")).value().bytes,
            chosen(choice + "last(int) from A to C;"));
}

TEST(EditPlan, AnAuxiliaryProtocolThatHasToTakeATailIsInlinedAndRemoved) {
  const std::string text =
      revised(chosen("do Q(A, B, C);\nbye(int) from B to A;") +
                  fmt::format("aux global protocol Q(role A, role B, role C) {{ {} }}\n", kOffer),
              "idle")
          .value()
          .bytes;
  EXPECT_THAT(text, testing::Not(HasSubstr("Q")));
  EXPECT_THAT(text, HasSubstr("no() from A to B;\n"));
}

TEST(EditPlan, ALoopIsUnrolledOnlyWhereItsFirstRoundIsEditedOtherwise) {
  const std::string text = revised(chosen("choice at A { quit(int) from A to B; } or { rec X { "
                                          "choice at A { more(int) from A to B; continue X; }\n"
                                          "or { stop(int) from A to B; ok() from B to A; } } }"))
                               .value()
                               .bytes;
  EXPECT_EQ(text.find("rec X"), text.rfind("rec X"));
  EXPECT_EQ(text.find("ok()"), text.rfind("ok()"));
  EXPECT_LT(text.find("rec X"), text.find("ok()"));
  EXPECT_GT(text.rfind("stop(int)"), text.find("ok()"));
}

const std::string kEndless = "rec E { spin(int) from B to C; continue E; }\n";

TEST(DeadCode, StaysWithTheLoopThatOnlyItReturnsTo) {
  const std::string loop = "rec X { " + kEndless + "continue X; }";
  const Revision revision =
      revised(chosen("go(int) from A to B;\nok() from B to A;\n" + loop), "ok").value();
  EXPECT_EQ(revision.bytes, chosen("go(int) from A to B;\n" + loop));
  EXPECT_THAT(revision.losses, testing::IsEmpty());
}

TEST(DeadCode, IsNeverDroppedWithoutAWord) {
  const auto choice = [](const std::string& work) {
    return chosen(
        "rec X { choice at A { no() from A to B; idle() from B to C; } or { again() from "
        "A to B; continue X; } or { yes() from A to B; " +
        work + " } }");
  };
  for (const std::string& work :
       {kEndless + "dead() from A to B;",
        "choice at B { w(int) from B to C; " + kEndless + "dead() from A to B; continue X; }"}) {
    const Revision revision = revised(choice(work), "idle").value();
    EXPECT_THAT(revision.bytes, testing::Not(HasSubstr("dead")));
    EXPECT_THAT(revision.losses, testing::Contains(HasSubstr("cannot be reached")));
  }
}

TEST(IdleRoles, ARoleStaysWhileItIsPassedToAProtocolThatHasNoUseForIt) {
  const std::string rest = "aux global protocol Q(role X, role Y, role Z) { m(int) from X to Y; }";
  EXPECT_EQ(revised(chosen("do Q(A, B, C);\nbye() from A to C;") + rest, "bye").value().bytes,
            chosen("do Q(A, B, C);") + rest);
}

TEST(EditRefusal, AVariableIsFoundWithAPrimeAndBeforeALessThanSign) {
  const auto offer = [](const std::string& name, const std::string& work) {
    return chosen("offer(" + name + ": int) from A to B; choice at B { yes() from B to A;\n" +
                  work + " } or { no() from B to A; idle() from B to C; }");
  };
  expect_refusal(revised(offer("x'", "ship(z: int{z < x'}) from B to C;"), "idle"),
                 EditRefusal::Cause::VariableLeftBehind, 3, "'x''");
  expect_refusal(revised(offer("n",
                               "go(int) from B to C; rec X [i<B>: (v: int{n < v}) = 0] { "
                               "ship(int) from B to C; continue X [i + 1]; }"),
                         "idle"),
                 EditRefusal::Cause::VariableLeftBehind, 3, "'n'");
}

TEST(EditRefusal, ARoleThatALoopNamesAndThatHasNoMessageInIt) {
  const auto looping = [](const std::string& roles) {
    return chosen(
        "choice at A { yes() from A to B; ship(int) from B to C; } or { no() from A to B; "
        "idle() from B to C;\nrec X [i<" +
        roles +
        ">: int = 0] { tick(int) from A to B; "
        "continue X [i + 1]; } }");
  };
  expect_refusal(revised(looping("A, C"), "idle"), EditRefusal::Cause::RoleLeftOutOfLoop, 3,
                 "to C");
  EXPECT_TRUE(revised(looping("A, B"), "idle").has_value());
}

TEST(EditRefusal, AVariableThatUnrollingWouldBindTwice) {
  const std::string loop = chosen(
      "choice at A { quit(int) from A to B; } or { rec X { choice at A {\nmore(x: int) from A "
      "to B; continue X; } or { stop(int) from A to B; ok() from B to A; } } }");
  expect_refusal(revised("(*# RefinementTypes #*)" + loop), EditRefusal::Cause::VariableBoundTwice,
                 3, "'x'");
  EXPECT_TRUE(revised(loop).has_value());
}

}  // namespace
}  // namespace lc
