#include "harness/checker/statistics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "base/support/wording.hpp"

namespace lc {
namespace {

template <class Condition>
std::string properties_where(const Statistics& statistics, Condition condition) {
  std::vector<std::string_view> names;
  for (const auto& [property, tally] : statistics.outcomes) {
    if (condition(property, tally)) names.push_back(property);
  }
  return joined(names, ", ");
}

bool needs_a_site(std::string_view property) {
  const Property* const ours = find_built_in(property);
  return ours != nullptr && ours->needs.site;
}

std::string undecided_properties(const Statistics& statistics, Audience audience) {
  const std::string names =
      properties_where(statistics, [](std::string_view, const Tally<PropertyStatus>& tally) {
        return tally[PropertyStatus::Undecided] > 0;
      });
  if (names.empty()) return "";
  return " for " + names + (audience == Audience::Command ? "; --max-states raises it" : "");
}

}  // namespace

void Counts::add(const Counts& other) {
  counters += other.counters;
  clauses += other.clauses;
  rules += other.rules;
  depth = std::max(depth, other.depth);
  if (other.traits) traits = traits.value_or(Tally<Trait>()) += *other.traits;
}

Statistics& Statistics::operator+=(const Statistics& other) {
  add(other);
  for (const auto& [property, tally] : other.outcomes) outcomes[property] += tally;
  return *this;
}

Statistics& Statistics::operator+=(const CaseCounts& one) {
  add(one);
  auto entry = outcomes.begin();
  for (std::size_t k = 0; k < one.properties->size(); ++k, ++entry) {
    // Both are in report order, so after the first case no name has to be looked up.
    const std::string& name = (*one.properties)[k];
    if (entry == outcomes.end() || entry->first != name) entry = outcomes.try_emplace(name).first;
    if (one.statuses.empty()) continue;
    ++entry->second[one.statuses[k]];
    if (one.statuses[k] == PropertyStatus::CheckedWithSite)
      ++entry->second[PropertyStatus::Checked];
  }
  return *this;
}

std::string Statistics::sample_in_words() const {
  if (counters[Counter::Sampled] == 0) return "";
  std::vector<std::string> parts;
  if (counters[Counter::Steps] < counters[Counter::Sites])
    parts.push_back(fmt::format("{} of {} sites were stepped", counters[Counter::Steps],
                                counters[Counter::Sites]));
  if (counters[Counter::RolesRemoved] < counters[Counter::Roles])
    parts.push_back(fmt::format("{} of {} roles were taken", counters[Counter::RolesRemoved],
                                counters[Counter::Roles]));
  // Earlier releases counted neither, and the orders of `confluent` are too many to count.
  return parts.empty() ? "only some sites, roles or orders were taken"
                       : fmt::format("{} (--steps all takes them all)", joined(parts, ", and "));
}

std::string Statistics::why_a_case_is_unchecked(Audience audience) const {
  if (counters[Counter::Skipped] > 0) {
    const auto was_checked = [](std::string_view, const Tally<PropertyStatus>& tally) {
      return tally[PropertyStatus::Checked] > 0;
    };
    const std::string skipped =
        properties_where(*this, [](std::string_view, const Tally<PropertyStatus>& tally) {
          return tally[PropertyStatus::Skipped] > 0;
        });
    return fmt::format(
        "the input is not projectable, so {} checked; `lightcheck project` says why",
        properties_where(*this, was_checked).empty() ? "nothing was" : skipped + " could not be");
  }
  return counters[Counter::Undecided] > 0
             ? "a bound was hit" + undecided_properties(*this, audience)
             : "";
}

std::string Statistics::always_skipped() const {
  return properties_where(*this, [](std::string_view, const Tally<PropertyStatus>& tally) {
    return tally[PropertyStatus::Skipped] > 0 &&
           tally[PropertyStatus::Checked] + tally[PropertyStatus::Undecided] == 0;
  });
}

std::string Statistics::why_none_counts() const {
  if (counters[Counter::WithoutQuestion] > 0 &&
      counters[Counter::WithoutQuestion] == counters[Counter::Cases])
    return "no case had a site, so the program was asked nothing";
  if (is_about_projections() && counters[Counter::Accepted] == 0)
    return "the program accepted nothing";
  const std::string names = always_skipped();
  return names.empty() ? "" : "every case was skipped by " + names;
}

std::string Statistics::why_search_is_inconclusive(Audience audience) const {
  if (counters[Counter::Undecided] > 0) {
    return fmt::format("a bound was hit in {}{}", count_of(counters[Counter::Undecided], "case"),
                       undecided_properties(*this, audience));
  }
  if (is_about_projections()) return why_none_counts();
  // Results in format 1 do not list their properties.
  const bool is_about_sites =
      outcomes.empty() ||
      std::ranges::any_of(outcomes, [](const auto& each) { return needs_a_site(each.first); });
  if (is_about_sites && counters[Counter::CasesWithSite] == 0)
    return "no case had a site, so nothing was lightened";
  if (counters[Counter::SearchedForDismissal] > 0 && counters[Counter::CasesWithDismissal] == 0)
    return "no case had a dismissal, which takes three roles, so none could be erased";
  for (const Property& ours : built_in_properties()) {
    const std::optional<Trait> trait = ours.needs.trait;
    if (trait && traits && (*traits)[*trait] == 0 && outcomes.contains(ours.name))
      return fmt::format("no case had {}, which {} is about", kTraitsInWords[ordinal(*trait)],
                         ours.name);
  }
  const std::string untested =
      properties_where(*this, [](std::string_view property, const Tally<PropertyStatus>& tally) {
        return needs_a_site(property) && tally[PropertyStatus::CheckedWithSite] == 0;
      });
  return untested.empty() ? why_none_counts() : "no case with a site was checked for " + untested;
}

}  // namespace lc
