#include "roles/suggestions/abandoned.hpp"

#include <fmt/format.h>

#include "core/syntax/marker.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

/// The receivers of the messages `no` that have acted before.
std::string abandoned(const std::string& text) {
  Analysed input = lgt(text);
  EXPECT_TRUE(Marker({.erase = {read_message_pattern("no")}}).apply(input).has_value());
  std::string roles;
  for (const NodeId site : sites_to_roles_that_acted(input, input.sites()))
    roles += input.protocol().names().roles[input.protocol()[site].receiver()];
  return roles;
}

TEST(Abandoned, ARoleHasActedOnSomeWayToItsSite) {
  EXPECT_EQ(abandoned("c -> a : p(int). a -> c : no(). a -> d : no(). end"), "c");
  EXPECT_EQ(abandoned("a -> b : { p(). b -> c : job(int). end, q(). b -> c : no(). end }"), "");
  EXPECT_EQ(abandoned("a -> c : no(). a -> c : no(). end"), "");
  EXPECT_EQ(
      abandoned(
          "m = a -> b : { p(). call k, q(). b -> c : r(int). call k } k = a -> c : no(). end"),
      "c");
  EXPECT_EQ(abandoned("rec t. a -> b : { p(). b -> c : no(). end, q(). b -> c : job(int). t }"),
            "c");
}

TEST(Abandoned, RolesPastTheFirst64AreToldApart) {
  std::string text = "a -> r70 : p(int). ";
  for (int role = 0; role < 150; ++role) text += fmt::format("a -> r{} : no(). ", role);
  EXPECT_EQ(abandoned(text + "end"), "r70");
}

}  // namespace
}  // namespace lc
