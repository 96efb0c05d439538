#pragma once

#include <array>
#include <map>

#include <memory>
#include <vector>
#include "core/lightening/definitions.hpp"
#include "core/semantics/lts.hpp"
#include "properties/built_in.hpp"
#include "properties/interface/counter.hpp"
#include "properties/interface/trait.hpp"

namespace lc {

/// What became of one property in one case. A case that is checked with a site counts as both.
/// It is unasked if there was no well-formed output to judge.
enum class PropertyStatus : std::uint8_t {
  Checked,
  CheckedWithSite,
  Skipped,
  Undecided,
  Unasked,
  Count
};
inline constexpr std::array<std::string_view, 5> kPropertyStatusNames = {
    "checked", "checked_with_site", "skipped", "undecided", "unasked"};

struct Counts {
  Tally<Counter> counters;
  Tally<Clause> clauses;
  Tally<Rule> rules;
  /// Nothing in the results of earlier releases.
  std::optional<Tally<Trait>> traits;
  /// With the traits: the most interactions on one path through a declaration.
  std::uint64_t depth = 0;

  void add(const Counts& other);
};

/// What checking one case counted.
struct CaseCounts : Counts {
  /// The names of the properties, in report order.
  std::shared_ptr<const std::vector<std::string>> properties;
  /// One for each property; none if the case was not finished.
  std::vector<PropertyStatus> statuses;
};

/// Whether advice may name the command's options.
enum class Audience : std::uint8_t { Command, Library };

/// What was really tested.
struct Statistics : Counts {
  /// Only for the properties that were asked for.
  std::map<std::string, Tally<PropertyStatus>, InReportOrder> outcomes;

  Statistics& operator+=(const Statistics& other);
  Statistics& operator+=(const CaseCounts& one);

  bool is_about_projections() const { return counters[Counter::Projections] > 0; }
  /// Of those that were counted.
  std::span<const std::string_view> names_of_traits() const {
    return std::span(kTraitNames)
        .first(ordinal(is_about_projections() ? Trait::Count : Trait::LoopSatOut));
  }
  /// How many sites and roles were taken of how many. Empty if nothing was sampled.
  std::string sample_in_words() const;

  /// The names of the properties that skipped every case, with commas.
  std::string always_skipped() const;

  // Every verdict of `holds` rests on these being empty: the first two, or else the third.

  /// Why these cases, each of which the user named, are not known to pass.
  std::string why_a_case_is_unchecked(Audience audience) const;
  /// A user's property may skip any of them, and a program be asked nothing about any, but not all.
  std::string why_none_counts() const;
  /// Why a search over these cases proves nothing. It may skip those that do not qualify.
  std::string why_search_is_inconclusive(Audience audience) const;
};

}  // namespace lc
