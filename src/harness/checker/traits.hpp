#pragma once

#include <array>
#include <string_view>

#include "base/support/enumerations.hpp"
#include "core/lightening/full.hpp"
#include "core/syntax/call_groups.hpp"
#include "core/syntax/role_collector.hpp"

namespace lc {

/// The kinds of input that a run counts, so that it can say which of them it never met.
enum class Trait : std::uint8_t {
  Cut,
  DozenCuts,
  SeveralSites,
  EqualSubtrees,
  NearCopies,
  WideChoice,
  ManyRoles,
  Large,
  Alias,
  CalleeFirst,
  LongCycle,
  CallInNestedRecs,
  UnreachableLoop,
  QuotedName,
  NonAsciiName,
  SharedName,
  OtherEntry,
  Count
};
inline constexpr std::array<std::string_view, ordinal(Trait::Count)> kTraitNames = {
    "cut",
    "dozen-cuts",
    "several-sites",
    "equal-subtrees",
    "near-copies",
    "wide-choice",
    "many-roles",
    "large",
    "alias",
    "callee-first",
    "long-cycle",
    "call-in-nested-recs",
    "unreachable-loop",
    "quoted-name",
    "non-ascii-name",
    "shared-name",
    "other-entry"};
inline constexpr std::array<std::string_view, ordinal(Trait::Count)> kTraitsInWords = {
    "a cut",
    "a dozen cuts",
    "two sites",
    "equal subtrees",
    "near copies",
    "over 16 branches",
    "over 8 roles",
    "over 100 interactions",
    "a declaration that only calls",
    "a callee before its caller",
    "a cycle of over 5 calls",
    "a call in nested recs",
    "an unreachable loop",
    "a quoted name",
    "a name beyond ASCII",
    "one name of two kinds",
    "an entry other than main"};

/// Reusable between cases.
class TraitCounter {
 public:
  /// Adds 1 for each trait that the input has. Cuts are those of the paper's full lightening.
  void count(const Analysed& input, Tally<Trait>& tally);

 private:
  void note(Trait trait, bool is_there = true) {
    found_[ordinal(trait)] = found_[ordinal(trait)] || is_there;
  }
  void look_at_subtrees(const Protocol& protocol);
  void look_at_calls(const Analysed& input);
  void look_at_names(const Protocol& protocol);

  std::array<bool, ordinal(Trait::Count)> found_{};
  FullLightening lightening_;
  RoleCollector roles_;
  CallGroups groups_;
  std::vector<std::uint64_t> digests_;
  std::vector<std::uint64_t> of_interactions_;
};

}  // namespace lc
