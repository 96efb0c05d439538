#include <sstream>

#include "formats/writing/aut_writer.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

std::string as_aut(const std::string& text, Semantics semantics) {
  std::ostringstream out;
  write_aut(lgt(text), semantics, out);
  return out.str();
}

TEST(AutWriter, CountsTheReachablePartExactly) {
  EXPECT_EQ(as_aut("m = a->b:p. a->b:q(int). end dead = end", Semantics::Paper),
            "des (0,3,4)\n(0,\"tau\",1)\n(1,\"a->b:q(int)\",2)\n(2,\"tick\",3)\n");
}

TEST(AutWriter, KeepsQuotesAndBarsOutOfLabels) {
  EXPECT_THAT(as_aut("a->b:\"x|y\". end", Semantics::Strict),
              HasSubstr("(0,\"a->b:%22x%7Cy%22()\",1)"));
}

}  // namespace
}  // namespace lc
