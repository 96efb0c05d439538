#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include "base/support/id_map.hpp"

namespace lc {

/// What the checker and the properties count.
enum class Counter : std::uint8_t {
  Cases,
  /// Checked, and with at least one site.
  CasesWithSite,
  /// Not projectable, though the algorithm or some property needs that.
  Skipped,
  /// A bound was hit.
  Undecided,
  /// Too large to take every site, role or order.
  Sampled,
  Interactions,
  Steps,
  /// Verdicts that were also checked by listing both languages.
  SecondOpinions,
  /// Counted among the cases that were searched for a dismissal.
  CasesWithDismissal,
  /// Results of someone else's implementation that were held against ours, and what that showed.
  Compared,
  /// Those among them that were compared by the number of sites removed, not by their cuts.
  ComparedByCount,
  DifferentFromOurs,
  SitesRemoved,
  SitesRemovedByOurs,
  /// Where single steps are checked: the sites that there are, of which `Steps` were taken.
  Sites,
  /// The roles that Lemma 1 could remove, of which `RolesRemoved` were taken.
  Roles,
  RolesRemoved,
  /// Results that were compared, and that some order of steps gives; 0 once one is known not to be.
  AsDefined,
  /// Those that were searched for a dismissal, as the algorithm or a property is about them.
  SearchedForDismissal,
  /// Someone else's steps were never asked for, since there was no site.
  WithoutQuestion,
  /// The types that a projection was asked about, and those of them that we find projectable.
  Projections,
  Projectable,
  /// What it made of them.
  Accepted,
  NotCovered,
  RefusedProjectable,
  /// Those among the last that have no rec.
  RefusedWithoutRec,
  Count
};
/// Results in format 1 may have only the counters before this one.
inline constexpr Counter kFirstOptionalCounter = Counter::CasesWithDismissal;
inline constexpr std::array<std::string_view, ordinal(Counter::Count)> kCounterNames = {
    "cases",
    "cases_with_site",
    "skipped",
    "undecided",
    "sampled",
    "interactions",
    "steps",
    "second_opinions",
    "cases_with_dismissal",
    "compared",
    "compared_by_count",
    "different_from_ours",
    "sites_removed",
    "sites_removed_by_ours",
    "sites",
    "roles",
    "roles_removed",
    "as_defined",
    "searched_for_dismissal",
    "without_question",
    "projections",
    "projectable",
    "accepted",
    "not_covered",
    "refused_projectable",
    "refused_without_rec"};

}  // namespace lc
