#include "harness/checker/trait_counter.hpp"
#include "base/support/wording.hpp"

#include <fmt/format.h>

#include "tests/support/helpers.hpp"

namespace lc {
namespace {

std::string traits_of(const std::string& text) {
  Tally<Trait> tally;
  TraitCounter().count(lgt(text), tally);
  std::vector<std::string_view> names;
  for (std::size_t k = 0; k < kTraitNames.size(); ++k) {
    if (tally[id_at<Trait>(k)] > 0) names.push_back(kTraitNames[k]);
  }
  return joined(names, " ");
}

std::string numbered(std::string_view format, int count) {
  std::string all;
  for (int k = 1; k <= count; ++k) all += fmt::format(fmt::runtime(format), k, k + 1);
  return all;
}

TEST(Traits, AreEachFoundInAProtocolThatHasJustThose) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"a->b:{p. a->c:q(int). end, q. b->a:r. end}", ""},
      {"a->b:{p. a->c:q(int). end, q. b->c:r. end}", "cut"},
      {"a->b:{" + numbered("k{0}. a->c:j{0}(int). end, ", 12) + "no. b->c:r. end}",
       "cut dozen-cuts near-copies"},
      {"a->b:p. a->b:q. end", "several-sites"},
      {"a->b:{p. a->b:r(int). end, q. b->a:s(int). a->b:r(int). end}", "equal-subtrees"},
      {"a->b:{" + numbered("k{0}. end, ", 17) + "}", "wide-choice"},
      {numbered("r{0}->r{1}:p(int). ", 8) + "end", "many-roles"},
      {repeated("a->b:p(int). ", 101) + "end", "large"},
      {"call x x = end", "alias"},
      {"a->b:p(int). call y x = end y = b->a:q(int). call x", "callee-first"},
      {"a->b:p(int). call d1 " + numbered("d{0} = a->b:k{0}. call d{1} ", 5) +
           "d6 = b->a:p. call d1",
       "long-cycle"},
      {"rec t. rec u. a->b:p. call x x = end", "call-in-nested-recs"},
      {"a->b:{p. rec t. end, q. rec u. call x} x = end", ""},
      {"end x = rec t. a->b:p. t", "unreachable-loop"},
      {"a->b:\"p q\". end", "quoted-name"},
      {"a->b:é. end", "non-ascii-name"},
      {"a->b:a. end", "shared-name"},
      {"shop = end", "other-entry"}};
  for (const auto& [text, traits] : cases) EXPECT_EQ(traits_of(text), traits) << text;
}

}  // namespace
}  // namespace lc
