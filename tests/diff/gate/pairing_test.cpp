#include <fmt/format.h>

#include "diff/compare/protocol_change.hpp"
#include "diff/gate/file_items.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

using Folder = std::map<std::string, std::string>;

std::string sending(const std::string& name, const std::string& message) {
  return fmt::format("global protocol {}(role A, role B) {{ {} from A to B; }}\n", name, message);
}

struct Paired {
  /// `old=new`, each as its file and its name.
  std::vector<std::string> pairs;
  std::size_t comparisons = 0;
  bool ran_out = false;
};

Paired paired(const OldAndNew<Folder>& versions) {
  const TemporaryFolder folder;
  for (const auto& [name, text] : versions.before) folder.write("old/" + name, text);
  for (const auto& [name, text] : versions.after) folder.write("new/" + name, text);
  const OldAndNew<Checkout> both = checkouts_on_disk({folder.path / "old", folder.path / "new"});
  const OldAndNew<OpenCheckout> checkouts{{both.before, {}}, {both.after, {}}};
  const auto title = [](const Item* item) {
    return item == nullptr ? "" : item->file->name + ':' + item->name;
  };
  Paired result;
  ProtocolPairing pairing({[&](Items items) {
                             ++result.comparisons;
                             return !compare_protocols(items.before->graph().value(),
                                                       items.after->graph().value(), {})
                                         .is_a_change();
                           },
                           [](Version version, Item&) { return ordinal(version); },
                           [&](Items items) {
                             result.pairs.push_back(title(items.before) + '=' + title(items.after));
                           }});
  Unchanged unchanged(checkouts, Unchanged::Ignored::Nothing, Unchanged::MissingImports::Ignore);
  Exclusions none;
  FileItems(checkouts, unchanged)
      .read(pair_files(checkouts, none, false).value(),
            [&](OldAndNew<std::list<Item>> items) { pairing.add(std::move(items)); });
  pairing.pair_leftovers();
  for (const Version version : kVersions) pairing.give_up_on(version);
  result.ran_out = pairing.ran_out();
  return result;
}

TEST(Pairing, GoesByFileAndNameThenByNameAloneThenBySameness) {
  EXPECT_THAT(
      paired({{{"a.scr", sending("P", "p()") + sending("Q", "q()") + sending("R", "r()")}},
              {{"a.nuscr", sending("P", "x()")},
               {"b.scr", sending("Q", "y()") + sending("S", "r()") + sending("T", "t()")}}})
          .pairs,
      ElementsAre("a.nuscr:P=a.nuscr:P", "a.nuscr:Q=b.scr:Q", "a.nuscr:R=b.scr:S", "=b.scr:T"));
}

TEST(Pairing, TheOnlyProtocolsOfOneFilePairAndTwoNamesakesDoNot) {
  EXPECT_THAT(paired({{{"a.scr", sending("P", "p()")}}, {{"a.scr", sending("Q", "q()")}}}).pairs,
              ElementsAre("a.scr:P=a.scr:Q"));
  EXPECT_THAT(paired({{{"a.scr", sending("P", "p()")}},
                      {{"b.scr", sending("P", "q()")}, {"c.scr", sending("P", "r()")}}})
                  .pairs,
              ElementsAre("a.scr:P=", "=b.scr:P", "=c.scr:P"));
}

TEST(Pairing, ALibraryIsListedOnlyIfItIsEditedAndNothingRunsIt) {
  const auto pairs = [](const std::string& user, const std::string& message) {
    return paired({{{"L.scr", "aux " + sending("Q", "a()")}, {"M.scr", user}},
                   {{"L.scr", "aux " + sending("Q", message)}, {"M.scr", user}}})
        .pairs;
  };
  for (const std::string import : {"", "import L;"}) {
    EXPECT_THAT(pairs(import + sending("P", "p()"), "b()"), testing::Contains("L.scr:Q=L.scr:Q"));
    EXPECT_THAT(pairs(import + sending("P", "p()"), "a()"), ElementsAre("M.scr:P=M.scr:P"));
  }
  EXPECT_THAT(pairs("import L; global protocol P(role A, role B) { do L.Q(A, B); }", "b()"),
              ElementsAre("M.scr:P=M.scr:P"));
}

TEST(Pairing, ManyLookAlikesTakeALinearNumberOfComparisonsAndSaySo) {
  constexpr std::size_t kCount = 100;
  OldAndNew<Folder> moved;
  OldAndNew<Folder> retyped;
  for (std::size_t k = 0; k < kCount; ++k) {
    moved.before[fmt::format("a{}.scr", k)] = sending("P", fmt::format("m(T{})", k));
    moved.after[fmt::format("b{}.scr", kCount - k)] = sending("P", fmt::format("m(T{})", k));
    retyped.after[fmt::format("b{}.scr", k)] = sending("P", fmt::format("m(U{})", k));
  }
  retyped.before = moved.before;
  EXPECT_EQ(paired(moved).pairs.size(), kCount);
  EXPECT_FALSE(paired(moved).ran_out);
  EXPECT_TRUE(paired(retyped).ran_out);
  EXPECT_LT(paired(retyped).comparisons, 10 * kCount);
}

TEST(Exclusions, APatternNamesAPathOrAFolderAboveIt) {
  for (const char* const pattern :
       {"bad", "bad/", "*.scr", "P.scr", "t/bad", "./t/*", "t/**/P.scr", "**/t/bad/**"})
    EXPECT_TRUE(matches_glob(pattern, "t/bad/P.scr")) << pattern;
  for (const char* const pattern : {"ba", "ad", "bad/P.scr", "*.lgt", "t/P.scr", ""})
    EXPECT_FALSE(matches_glob(pattern, "t/bad/P.scr")) << pattern;
}

}  // namespace
}  // namespace lc
