#pragma once

#include <array>
#include <map>

#include "core/lightening/definitions.hpp"
#include "core/semantics/lts.hpp"
#include "harness/checker/traits.hpp"

namespace lc {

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
  /// Of those that were searched for one.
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
  /// The same for the roles of Lemma 1.
  Roles,
  RolesRemoved,
  /// Results that were compared, and that some order of steps gives; 0 once one is known not to be.
  AsDefined,
  /// Those that were searched for a dismissal, as the algorithm or a property is about them.
  SearchedForDismissal,
  Count
};
/// Results in format 1 may have only the counters before this one.
inline constexpr Counter kFirstOptionalCounter = Counter::CasesWithDismissal;
inline constexpr std::array<std::string_view, 19> kCounterNames = {"cases",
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
                                                                   "searched_for_dismissal"};

/// What became of one property in one case. A case that is checked with a site counts as both.
enum class Outcome : std::uint8_t { Checked, CheckedWithSite, Skipped, Undecided, Count };
inline constexpr std::array<std::string_view, 4> kOutcomeNames = {"checked", "checked_with_site",
                                                                  "skipped", "undecided"};

/// Of properties' names: ours as they are listed, and then any others by the alphabet.
struct InReportOrder {
  bool operator()(std::string_view one, std::string_view other) const;
};

/// What was really tested.
struct Statistics {
  Tally<Counter> counters;
  Tally<Clause> clauses;
  Tally<Rule> rules;
  /// Nothing in the results of earlier releases.
  std::optional<Tally<Trait>> traits;

  /// Only for the properties that were asked for.
  std::map<std::string, Tally<Outcome>, InReportOrder> outcomes;

  Statistics& operator+=(const Statistics& other);

  /// How many sites and roles were taken of how many. Empty if nothing was sampled.
  std::string sample_in_words() const;

  /// The names of the properties that skipped every case, with commas.
  std::string always_skipped() const;

  // Every verdict of `holds` rests on these being empty: the first two, or else the third.

  /// Why these cases, each of which the user named, are not known to pass.
  std::string doubt_about_each_case() const;
  /// A user's property may skip any of them, but not all.
  std::string doubt_about_skips() const;
  /// Why a search over these cases proves nothing. It may skip those that do not qualify.
  std::string doubt_about_search() const;
};

}  // namespace lc
