#pragma once

#include "lightening/definitions.hpp"
#include "semantics/lts.hpp"

namespace lc {

enum class Counter : std::uint8_t {
  Cases,
  /// Checked, and with at least one site.
  CasesWithSite,
  /// Not projectable, though the algorithm or every property needs that.
  Skipped,
  /// A bound was hit.
  Undecided,
  /// Too large to take every site, role or order.
  Sampled,
  Interactions,
  Steps,
  /// Verdicts that were also checked by listing both languages.
  SecondOpinions,
  Count
};
inline constexpr std::array<std::string_view, 8> kCounterNames = {
    "cases",   "cases_with_site", "skipped", "undecided",
    "sampled", "interactions",    "steps",   "second_opinions"};

/// What was really tested.
struct Statistics {
  Tally<Counter> counters;
  Tally<Clause> clauses;
  Tally<Rule> rules;

  Statistics& operator+=(const Statistics& other) {
    counters += other.counters;
    clauses += other.clauses;
    rules += other.rules;
    return *this;
  }
};

}  // namespace lc
