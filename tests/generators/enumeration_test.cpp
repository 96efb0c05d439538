#include <set>

#include "generators/enumeration.hpp"
#include "generators/renaming.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

Protocol plainly_named(const Protocol& protocol) {
  return with_plain_names(protocol, [](NameKind kind) { return kind != NameKind::OfDeclaration; });
}

/// Writes every text that the grammar allows, with every choice of names, by filling in `?`.
std::vector<std::string> fillings(const EnumerationBounds& bounds) {
  std::vector<std::string> branches;
  for (std::uint32_t label = 0; label < bounds.labels; ++label) {
    for (const char* const sort : {"(). ?", "(int). ?"})
      branches.push_back('m' + std::to_string(label) + sort);
  }
  std::vector<std::string> bodies = branches;
  for (const std::string& first : branches) {
    for (const std::string& second : branches)
      bodies.push_back(std::string("{").append(first).append(",").append(second).append("}"));
  }
  std::vector<std::string> all = {"end", "t", "call main", "call l1"};
  for (std::uint32_t pair = 0; pair < bounds.roles * bounds.roles; ++pair) {
    if (pair / bounds.roles == pair % bounds.roles) continue;
    const std::string head = 'r' + std::to_string(pair / bounds.roles) + "->r" +
                             std::to_string(pair % bounds.roles) + ':';
    for (const std::string& body : bodies) {
      all.push_back(head + body);
      all.push_back("rec t. " + all.back());
    }
  }
  return all;
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1))
    ++count;
  return count;
}

bool is_within(const std::string& text, const EnumerationBounds& bounds) {
  return occurrences(text, ">") <= bounds.size &&
         occurrences(text, "call") + occurrences(text, "rec") <= bounds.jumps &&
         occurrences(text, ". t") <= bounds.jumps;
}

/// For at most one jump.
std::set<std::string> naive_classes(const EnumerationBounds& bounds) {
  const std::vector<std::string> all = fillings(bounds);
  std::set<std::string> classes;
  for (std::vector<std::string> work{"main = ?"}; !work.empty();) {
    std::string text = std::move(work.back());
    work.pop_back();
    if (occurrences(text, "l1") == 1) text += " l1 = ?";
    const std::size_t hole = text.find('?');
    if (hole == std::string::npos) {
      const Result<Analysed> read = read_lgt(text);
      if (read && occurrences(text, "rec") == occurrences(text, ". t"))
        classes.insert(one_line(plainly_named(read->protocol())));
      continue;
    }
    const bool is_full = occurrences(text, ">") == bounds.size;
    for (const std::string& filling : std::span(all).first(is_full ? 4 : all.size())) {
      std::string next = std::string(text).replace(hole, 1, filling);
      if (is_within(next, bounds)) work.push_back(std::move(next));
    }
  }
  return classes;
}

TEST(Enumeration, EqualsNaiveEnumerationWithDuplicatesRemoved) {
  for (const EnumerationBounds bounds :
       {EnumerationBounds{.size = 2, .roles = 2},
        EnumerationBounds{.size = 2, .roles = 3, .jumps = 0},
        EnumerationBounds{.size = 1, .roles = 3, .labels = 3},
        EnumerationBounds{.size = 2, .roles = 2, .labels = 3, .jumps = 0}}) {
    const Enumeration all = Enumeration::within(bounds).value();
    std::set<std::string> classes;
    std::size_t last_size = 0;
    Protocol protocol;
    for (std::uint64_t number = 0; number < all.count(); ++number) {
      all.build(number, protocol);
      EXPECT_LE(std::exchange(last_size, protocol.size()), protocol.size());
      classes.insert(one_line(plainly_named(protocol)));
    }
    EXPECT_EQ(classes.size(), all.count());
    EXPECT_TRUE(classes == naive_classes(bounds)) << all.count();
  }
}

TEST(Enumeration, NestsLoopsAndCallsWithoutRepeatingItself) {
  const Enumeration all =
      Enumeration::within({.size = 2, .roles = 2, .sorts = 1, .jumps = 3}).value();
  std::set<std::string> texts;
  Analysed protocol;
  for (std::uint64_t number = 0; number < all.count(); ++number) {
    all.build(number, protocol.edit());
    EXPECT_TRUE(protocol.analyse());
    texts.insert(one_line(protocol.protocol()));
  }
  EXPECT_EQ(texts.size(), all.count());
  EXPECT_TRUE(texts.contains("main = rec t. a -> b : p(). rec t1. a -> b : { p(). t, q(). t1 }"));
  EXPECT_TRUE(texts.contains(
      "main = rec t. a -> b : { p(). t, q(). call l1 } l1 = b -> a : p(). call main"));
}

TEST(Enumeration, RefusesBoundsThatAreOutOfReach) {
  EXPECT_THAT(Enumeration::within({.size = 8, .roles = 8}).error().message, HasSubstr("too many"));
}

}  // namespace
}  // namespace lc
