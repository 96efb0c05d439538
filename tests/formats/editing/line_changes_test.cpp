#include "formats/editing/line_changes.hpp"

#include "generators/random.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

Lines random_lines(std::size_t count, std::uint32_t kinds, Random& random) {
  constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyz";
  Lines lines(count);
  for (std::string_view& line : lines) line = kLetters.substr(random.below(kinds), 1);
  return lines;
}

std::size_t longest_common_subsequence(const std::array<Lines, 2>& sides) {
  std::vector<std::size_t> row(sides[1].size() + 1);
  for (const std::string_view line : sides[0]) {
    const std::vector<std::size_t> above = row;
    for (std::size_t k = 0; k < sides[1].size(); ++k)
      row[k + 1] = line == sides[1][k] ? above[k] + 1 : std::max(above[k + 1], row[k]);
  }
  return row.back();
}

/// Checks that the changes turn one side into the other, and counts the lines that they keep.
std::size_t lines_kept(const std::array<Lines, 2>& sides) {
  Lines patched;
  std::size_t at = 0;
  std::size_t added = 0;
  for (const auto& [first, last] : changes_between(sides)) {
    for (; at < first[0]; ++at) patched.push_back(sides[0][at]);
    for (std::size_t k = first[1]; k < last[1]; ++k, ++added) patched.push_back(sides[1][k]);
    at = last[0];
  }
  for (; at < sides[0].size(); ++at) patched.push_back(sides[0][at]);
  EXPECT_TRUE(patched == sides[1]);
  return patched.size() - added;
}

TEST(LineChanges, KeepAsManyLinesAsCanBeKept) {
  Random random(1);
  for (int k = 0; k < 2000; ++k) {
    const std::uint32_t kinds = random.between(1, 6);
    const std::array sides = {random_lines(random.below(20), kinds, random),
                              random_lines(random.below(20), kinds, random)};
    ASSERT_EQ(lines_kept(sides), longest_common_subsequence(sides)) << "case " << k;
  }
}

TEST(LineChanges, AreStillRightWhereThousandsOfLinesDiffer) {
  Random random(1);
  EXPECT_GT(lines_kept({random_lines(5000, 26, random), random_lines(6000, 26, random)}), 1500);
}

}  // namespace
}  // namespace lc
