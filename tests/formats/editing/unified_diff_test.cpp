#include "formats/editing/unified_diff.hpp"

#include "tests/support/helpers.hpp"

namespace lc {
namespace {

TEST(UnifiedDiff, ALineThatRecursDoesNotPullTheRestOutOfStep) {
  EXPECT_EQ(unified_diff("a\nb\nc\n}\n", "}\n}\na\nb\nc\n}\n", "p"),
            "--- a/p\n+++ b/p\n@@ -1,3 +1,5 @@\n+}\n+}\n a\n b\n c\n");
}

TEST(UnifiedDiff, ALongTextGetsTheSameShortPatch) {
  const std::string lines = repeated("x\n", 30'000);
  EXPECT_EQ(unified_diff(lines + "a\n", lines + "b\n", "p"),
            "--- a/p\n+++ b/p\n@@ -29998,4 +29998,4 @@\n x\n x\n x\n-a\n+b\n");
}

}  // namespace
}  // namespace lc
