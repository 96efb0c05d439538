#pragma once

#include <array>
#include <string_view>

#include "base/support/enumerations.hpp"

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

}  // namespace lc
