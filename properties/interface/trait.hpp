#pragma once

#include <array>
#include <string_view>

#include "base/support/enumerations.hpp"
#include "base/support/id_map.hpp"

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
  // Those below are counted only for a projection.
  LoopSatOut,
  JumpPastLoop,
  ShadowedVariable,
  UnusedVariable,
  RecOnVariable,
  RecOnRec,
  WideMerge,
  LateDifference,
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
    "other-entry",
    "loop-sat-out",
    "jump-past-loop",
    "shadowed-variable",
    "unused-variable",
    "rec-on-variable",
    "rec-on-rec",
    "wide-merge",
    "late-difference"};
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
    "an entry other than main",
    "an inner loop that a role sits out",
    "a jump past an inner loop",
    "a shadowed variable",
    "an unused variable",
    "a rec on a variable",
    "a rec on a rec",
    "three branches to merge",
    "branches that look alike to a role, and part late"};

/// Those that a summary lists.
inline IdRange<Trait> traits_for(bool is_projection) {
  return is_projection ? IdRange(Trait::LoopSatOut, Trait::Count)
                       : IdRange(Trait::Cut, Trait::LoopSatOut);
}

}  // namespace lc
