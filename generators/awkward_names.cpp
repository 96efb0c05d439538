#include "generators/awkward_names.hpp"

#include <algorithm>
#include <set>

#include "generators/renaming.hpp"

namespace lc {
namespace {

using Family = std::vector<std::string>;

/// A case takes its names from one family, so that those which are easily confused meet.
const std::vector<Family>& families() {
  static const std::vector<Family> kFamilies = {
      // What only quotes can hold.
      {"put(int, str)", "int, str", "a b", "", "a.b", "->", "{", "}", ",", "x = y", "List<int>"},
      {"say \"hi\"", "\"", "back\\slash", "\\", "// no", "/* no */", "line\nbreak", " x", "x ",
       "#"},
      // Keywords, ours and JSON's, and what starts or ends like one.
      {"end", "rec", "call", "mu", "tick", "unit", "main", "null", "kind", "name", "__proto__"},
      {"ending", "recv", "caller", "mutex", "end'", "units", "mainly", "send", "recall", "rec1"},
      // Beyond ASCII: two scripts, a mu, a sign past 16 bits, and one accent spelled in two ways.
      {"\u00E9", "e\u0301", "Stra\u00DFe", "\u540D\u524D", "\u03BB", "\u03BCt", "\U0001F600",
       "\u2192"},
      // The same but for case, and one the start of another.
      {"ok", "OK", "Ok", "oK"},
      {"Unit", "UNIT", "Main", "MAIN", "End", "A", "B", "P", "T", "L1"},
      {"a", "ab", "abc", "a'", "ab_"},
      {"main", "mai", "mains", "main_shop", "ma"},
      {"0", "1", "01", "2", "10", "1e3", "_", "'", std::string(300, 'n'),
       std::string(300, 'n') + '2'},
      // Like anyone's fresh names.
      {"l0", "l1", "l2", "l3", "l4", "l9", "l10"},
      {"t1", "d1", "L1", "X1", "g1", "_1", "fresh1", "fresh_1", "main1", "main_1", "main'", "new"},
      {"Money", "void", "Order", "java.lang.String", "Int", "None", "shop", "Buyer"}};
  return kFamilies;
}

/// For each kind of name, in percent.
using Chances = std::array<std::uint32_t, ordinal(NameKind::Count)>;

Protocol with_names_of(Family family, const Chances& chances, const Protocol& protocol,
                       Random& random) {
  std::set<std::pair<NameKind, std::string>> given = {{NameKind::OfSort, "unit"}};
  return renamed(protocol, [&](NameKind kind, const std::string& plain) {
    std::string name = plain;
    if (random.chance(chances[ordinal(kind)])) {
      std::ranges::rotate(family, family.begin() + random.below(family.size()));
      const auto unused = std::ranges::find_if(family, [&](const std::string& each) {
        return !given.contains({kind, each});
      });
      if (unused != family.end()) name = *unused;
    }
    while (!given.emplace(kind, name).second) name += '\'';
    return name;
  });
}

}  // namespace

Protocol with_awkward_names(const Protocol& protocol, Random& random) {
  Family family = families()[random.below(families().size())];
  // The fewer there are, the more often one name is of several kinds at once.
  for (std::size_t left = family.size(); left > 1; --left)
    std::swap(family[random.below(left)], family[left - 1]);
  family.resize(std::min<std::size_t>(family.size(), random.one_of({1U, 2U, 4U, 20U})));
  Chances chances{};
  for (std::uint32_t& chance : chances) chance = random.one_of({0U, 50U, 100U, 100U});
  return with_names_of(std::move(family), chances, protocol, random);
}

Protocol with_one_name_of_a_programs_own(const Protocol& protocol, Random& random) {
  Chances chances{};
  chances[ordinal(random.one_of({NameKind::OfRole, NameKind::OfRole, NameKind::OfLabel,
                                 NameKind::OfSort, NameKind::OfVariable}))] = 50;
  return with_names_of({random.one_of({"l1", "l1", "l1", "l1", "l0", "msg", "msg", "message"})},
                       chances, protocol, random);
}

}  // namespace lc
