#include "api/arbitrary.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

TEST(LgtReader, TakesEveryAlternativeSpelling) {
  for (const char* const text :
       {"rec t. a -> b : { p(). t, q(int). end }", "μt. a → b : { p(unit). t, q(int). end, }",
        "mu t./* c */a->b:{p.t,q(int).end}// no newline",
        "main = µ t . \"a\" -> b : {p.t, q(int).end}"}) {
    EXPECT_EQ(one_line(lgt(text).protocol()), "main = rec t. a -> b : { p(). t, q(int). end }")
        << text;
  }
}

TEST(LgtReader, ShowsThePlaceTheLineAndTheCause) {
  EXPECT_EQ(lgt_error("main = é -> b : p().\n\tb -> é ; q(). end"),
            "f.lgt:2:9: error: expected ':' after the receiver, found ';'\n   b -> é ; q(). end\n  "
            "        ^");
}

TEST(LgtReader, NamesEachKindOfIllFormedness) {
  EXPECT_THAT(lgt_error("a->b:{p. end, p(int). end}"),
              HasSubstr("1:15: error: repeated label 'p'"));
  EXPECT_THAT(lgt_error("a->a:p. end"), HasSubstr("1:1: error: role 'a' sends to itself"));
  EXPECT_THAT(lgt_error("a->b:{p. rec t. a->b:p. t, q. t}"),
              HasSubstr("1:31: error: free variable 't'"));
  EXPECT_THAT(lgt_error("rec t. a->b:p. rec t. rec s. t"),
              HasSubstr("1:30: error: unguarded variable 't'"));
  EXPECT_THAT(lgt_error("call x"), HasSubstr("1:6: error: call to 'x'"));
  EXPECT_THAT(lgt_error("end\nmain = end"), HasSubstr("2:1: error: 'main' is declared twice"));
}

TEST(LgtReader, ReportsSeveralErrorsTogether) {
  EXPECT_THAT(lgt_error("x = a -> b : p().\ny = a -> a : p. call x\nz = a -> : q. end\nw = t"),
              testing::AllOf(HasSubstr("f.lgt:2:3"), HasSubstr("f.lgt:2:5"),
                             HasSubstr("f.lgt:3:10"), HasSubstr("f.lgt:4:5")));
}

TEST(LgtReader, PlacesARepeatedNameEvenIfItsBodyIsBroken) {
  EXPECT_THAT(lgt_error("x = end\nx = ?"), HasSubstr("f.lgt:2:1: error: 'x' is declared twice"));
}

TEST(LgtReader, RefusesWhatIsEmptyOrLeftOpen) {
  EXPECT_THAT(lgt_error(" // nothing"), HasSubstr("empty"));
  EXPECT_THAT(lgt_error("end /* open"), HasSubstr("never closed"));
  EXPECT_THAT(lgt_error("\"a -> b"), HasSubstr("not closed"));
  EXPECT_THAT(lgt_error("a->b:{p. end"), HasSubstr("the file ends here"));
  EXPECT_THAT(lgt_error("end end"), HasSubstr("1:5"));
}

TEST(LgtReader, RefusesTooManyRoles) {
  std::string text;
  for (int i = 0; i < 66'000; ++i) text += "a -> r" + std::to_string(i) + ":p. ";
  const std::string error = lgt_error(text + "end");
  EXPECT_THAT(error, HasSubstr("more roles than the limit"));
  EXPECT_LT(error.size(), 500);
}

TEST(LgtWriter, QuotesWhatIsNoPlainName) {
  const std::string text =
      R"x("rec" = "a b" -> λ' : { ""("int, str"). end, "end"(). call "rec", "q\"\\\u{a}"(). end })x";
  EXPECT_EQ(one_line(lgt(text).protocol()), text);
}

TEST(LgtWriter, StaysLinearInADeepType) {
  constexpr std::size_t kDepth = 100'000;
  const Analysed deep = lgt(repeated("a->b:{q. end, p. ", kDepth) + "end" + repeated("}", kDepth));
  EXPECT_LT(to_lgt(deep.protocol()).size(), 150 * kDepth);
}

RC_GTEST_PROP(LgtWriter, WritesWhatReadsBackTheSame, ()) {
  const Protocol protocol = *arbitrary_protocol();
  RC_ASSERT(one_line(lgt(to_lgt(protocol)).protocol()) == one_line(protocol));
}

}  // namespace
}  // namespace lc
