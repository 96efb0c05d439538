#include "harness/checker/crash_signature.hpp"

#include "tests/support/helpers.hpp"

namespace lc {
namespace {

TEST(CrashSignature, IsTheErrorWithoutWhatVariesWithTheCase) {
  const Analysed input = lgt(R"lgt(buyer -> shop : "put(int, str)"(Money). end)lgt");
  const std::vector<std::pair<std::string, std::string>> errors = {
      {"Traceback (most recent call last):\n  File \"x.py\", line 3\nKeyError: 'it\\'s'\n",
       "KeyError"},
      {"IndexError: list index out of range\n", "IndexError list index out of range"},
      {"ValueError: bad label put(int, str) from buyer at depth 12\n",
       "ValueError bad label from at depth"},
      {"AssertionError: {'kind': 'end'}\n", "AssertionError"},
      {"Exception in thread \"main\" java.lang.NullPointerException\n\tat M.f(M.java:7)\n",
       "Exception in thread java lang NullPointerException"},
      {"TypeError: boom\n    at f (x.js:1:2)\n\nNode.js v20.1.0\n", "TypeError boom"},
      {"gave up\n", "gave up"},
      {"", ""}};
  for (const auto& [text, signature] : errors)
    EXPECT_EQ(crash_signature(text, input.protocol()), signature);
}

TEST(ConstantWords, AreAllThatIsBetweenQuotationsAndNames) {
  const Analysed input = lgt("buyer -> shop : pay(Money). end");
  EXPECT_EQ(constant_words("'x' is too wide for 'y'", input.protocol()), "is too wide for");
  EXPECT_EQ(constant_words("buyer's loop isn't left in [3] steps", input.protocol()),
            "loop isn left in steps");
}

}  // namespace
}  // namespace lc
