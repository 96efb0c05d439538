#include "cli/coverage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "base/support/wording.hpp"
#include "harness/checker/counterexample_text.hpp"

namespace lc::cli {
namespace {

// Definition 2 stops at a rec, so it can never meet a variable.
constexpr std::array<std::string_view, ordinal(Clause::Count)> kClausesInWords = {
    "another branch that just ends",
    "",
    "a call in another branch",
    "a loop in another branch",
    "a signal erased in another branch",
    "a message cut into a new session",
    "another branch with other roles' messages",
    "a site whose receiver had not acted",
    "a site whose receiver had already acted",
    "a site below other roles' messages"};
constexpr std::array<std::string_view, ordinal(Rule::Count)> kRulesInWords = {
    "a trace through a call", "a trace past a hidden signal",
    "a trace inside a loop",  "a trace that stops at a loop",
    "a trace to the end",     "a trace with a visible message"};

template <class Enum>
bool is_blank(const Tally<Enum>& tally) {
  for (std::size_t i = 0; i < ordinal(Enum::Count); ++i) {
    if (tally[id_at<Enum>(i)] > 0) return false;
  }
  return true;
}

template <class Enum>
void list_unfired(const Tally<Enum>& tally, std::span<const std::string_view> words,
                  std::vector<std::string_view>& unfired) {
  for (std::size_t i = 0; i < words.size() && !is_blank(tally); ++i) {
    if (tally[id_at<Enum>(i)] == 0 && !words[i].empty()) unfired.push_back(words[i]);
  }
}

template <class Enum>
std::string tally_line(std::string_view heading, const Tally<Enum>& tally,
                       std::span<const std::string_view> names, std::string_view prefix = "") {
  std::vector<std::string> entries;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (names[i].starts_with(prefix))
      entries.push_back(
          fmt::format("{} {}", names[i].substr(prefix.size()), tally[id_at<Enum>(i)]));
  }
  return is_blank(tally) ? "" : summary_line(heading, joined(entries, ", "));
}

std::string skips_in_words(const Statistics& statistics) {
  const std::uint64_t skipped = statistics.counters[Counter::Skipped];
  if (skipped == 0) return "";
  std::vector<std::string_view> names;
  for (const auto& [property, tally] : statistics.outcomes) {
    if (tally[PropertyStatus::Skipped] >= skipped) names.push_back(property);
  }
  const bool for_all = names.size() == statistics.outcomes.size();
  return summary_line(
      "skipped", fmt::format("{} not projectable{}, which leaves {}",
                             count_of(skipped, "case") + (skipped == 1 ? " that is" : " that are"),
                             for_all ? "" : fmt::format(", for {}", joined(names, ", ")),
                             statistics.counters[Counter::Cases] - skipped));
}

std::string definition_in_words(const RunResult& result) {
  const Tally<Counter>& counters = result.statistics.counters;
  if (result.departure) {
    return fmt::format("\n{}not the paper's function\n{}",
                       result.verdict() == Verdict::Holds ? "sound, but " : "",
                       describe(*result.departure));
  }
  if (result.verdict() != Verdict::Holds) return "";
  const std::uint64_t compared = counters[Counter::Compared];
  const std::uint64_t different = counters[Counter::DifferentFromOurs];
  if (different == 0)
    return fmt::format("it is the paper's function: in {}, the result is ours, up to fresh names\n",
                       compared == 1 ? "this case" : fmt::format("all {} cases", compared));
  const std::uint64_t undecided = compared - counters[Counter::AsDefined];
  if (undecided == 0)
    return fmt::format(
        "it is the paper's function: in {} of {}, only the order of sites differs from ours\n",
        different, count_of(compared, "case"));
  return fmt::format(
      "undecided whether it is the paper's function: of {} that differ from ours, {} hit a bound "
      "(--max-states), and in the others only the order of sites differs\n",
      count_of(different, "result"), undecided);
}

std::string refusals_in_words(const RunResult& result) {
  const Tally<Counter>& counters = result.statistics.counters;
  const std::uint64_t refused = counters[Counter::RefusedProjectable];
  const std::uint64_t without_rec = counters[Counter::RefusedWithoutRec];
  if (!result.counterexamples.empty()) return "";
  if (refused == 0) return "it refused no projectable case\n";
  const std::string meaning =
      without_rec == 0
          ? "Each has a rec, where definitions differ"
          : fmt::format("{} had no rec, so it accepts less than the usual full merge", without_rec);
  return fmt::format("\nit refused {} of {}, which is no failure. {}.\n{}", refused,
                     count_of(counters[Counter::Projectable], "projectable case"), meaning,
                     result.departure ? describe(*result.departure, "one that would fail") : "");
}

}  // namespace

std::string summary_line(std::string_view heading, std::string_view text) {
  return fmt::format("  {:<12} {}\n", heading, text);
}

std::string coverage_in_words(const Statistics& statistics) {
  const Tally<Counter>& counters = statistics.counters;
  const auto per_case = [&](std::uint64_t count) {
    return static_cast<double>(count) /
           static_cast<double>(std::max<std::uint64_t>(counters[Counter::Cases], 1));
  };
  if (statistics.is_about_projections()) {
    const std::uint64_t skipped = counters[Counter::NotCovered];
    return summary_line(
               "covered",
               fmt::format("{:.1f} interactions on average; {:.1f}% of cases were projectable",
                           per_case(counters[Counter::Interactions]),
                           100 * per_case(counters[Counter::Projectable]))) +
           summary_line(
               "accepted",
               fmt::format(
                   "{}{}", count_of(counters[Counter::Accepted], "case"),
                   skipped == 0 ? "" : fmt::format("; {} more it does not cover", skipped)));
  }
  std::string covered = fmt::format(
      "{:.1f} interactions on average; {:.1f}% of cases had something to lighten",
      per_case(counters[Counter::Interactions]), 100 * per_case(counters[Counter::CasesWithSite]));
  if (statistics.traits)
    covered += fmt::format(", {:.1f}% a cut", 100 * per_case((*statistics.traits)[Trait::Cut]));
  if (counters[Counter::CasesWithDismissal] > 0)
    covered +=
        fmt::format(", {:.1f}% a dismissal", 100 * per_case(counters[Counter::CasesWithDismissal]));
  std::string text = summary_line("covered", covered) + skips_in_words(statistics);
  if (counters[Counter::Sampled] > 0) {
    text += summary_line("sampled", fmt::format("in {}, so that in all {}",
                                                count_of(counters[Counter::Sampled], "case"),
                                                statistics.sample_in_words()));
  }
  return text;
}

std::string reach_in_words(const Statistics& statistics) {
  std::string text;
  std::vector<std::string_view> met;
  std::vector<std::string_view> unfired;
  for (const Trait trait : traits_for(statistics.is_about_projections())) {
    if (statistics.traits)
      ((*statistics.traits)[trait] > 0 ? met : unfired).push_back(kTraitsInWords[ordinal(trait)]);
  }
  if (!met.empty()) {
    text += summary_line(
        "came up", unfired.empty() && !statistics.is_about_projections()
                       ? fmt::format("all {} kinds of input that --verbose counts", met.size())
                       : joined(met, "; "));
  }
  list_unfired(statistics.clauses, kClausesInWords, unfired);
  // The other semantics have no use for some of the rules.
  if (statistics.outcomes.empty() || statistics.outcomes.contains(built_in::soundness().name))
    list_unfired(statistics.rules, kRulesInWords, unfired);
  if (!unfired.empty()) return text + summary_line("never met", joined(unfired, "; "));
  if (is_blank(statistics.clauses) || is_blank(statistics.rules)) return text;
  return text + summary_line("never met",
                             "nothing: every case of the paper's definitions that can come up did");
}

std::string counters_in_full(const Statistics& statistics) {
  std::string text;
  for (const auto& [property, tally] : statistics.outcomes)
    text += tally_line(property, tally, kPropertyStatusNames);
  if (statistics.traits)
    text += tally_line("inputs", *statistics.traits, statistics.names_of_traits());
  return text + summary_line("steps", std::to_string(statistics.counters[Counter::Steps])) +
         tally_line("Definition 2", statistics.clauses, kClauseNames, "def2-") +
         tally_line("Definition 3", statistics.clauses, kClauseNames, "def3-") +
         tally_line("LTS rules", statistics.rules, kRuleNames) +
         summary_line("second judge",
                      count_of(statistics.counters[Counter::SecondOpinions], "verdict") +
                          " confirmed by listing both languages");
}

std::string claims_in_words(const Statistics& statistics) {
  std::string text;
  for (const auto& [property, tally] : statistics.outcomes) {
    if (find_built_in(property) != nullptr) continue;
    text +=
        summary_line(property, fmt::format("was about {} of {}", tally[PropertyStatus::Checked],
                                           count_of(statistics.counters[Counter::Cases], "case")));
  }
  return text;
}

std::vector<std::string> warnings_of_skips(const Statistics& statistics) {
  constexpr std::uint64_t kMostPercent = 95;
  const std::uint64_t cases = statistics.counters[Counter::Cases];
  std::vector<std::string> warnings;
  for (const auto& [property, tally] : statistics.outcomes) {
    if (find_built_in(property) != nullptr || tally[PropertyStatus::Checked] == 0 ||
        100 * tally[PropertyStatus::Skipped] <= kMostPercent * cases)
      continue;
    warnings.push_back(fmt::format("{} skipped {} of {}, so this run says little about it",
                                   property, tally[PropertyStatus::Skipped],
                                   count_of(cases, "case")));
  }
  return warnings;
}

std::string comparison_in_words(const RunResult& result) {
  const Tally<Counter>& counters = result.statistics.counters;
  if (result.statistics.is_about_projections()) return refusals_in_words(result);
  if (result.asks_if_as_defined && counters[Counter::Compared] > 0)
    return definition_in_words(result);
  if (counters[Counter::Compared] == 0) return "";
  const std::string how_many =
      fmt::format("{} of {} results differ from ours", counters[Counter::DifferentFromOurs],
                  counters[Counter::Compared]);
  if (counters[Counter::ComparedByCount] == 0) {
    return summary_line(
        "compared",
        how_many + "; --property as-defined checks whether some order of steps gives them");
  }
  std::string totals = summary_line(
      "compared",
      fmt::format("{} in the sites removed: the command removed {} in all, and ours {}", how_many,
                  counters[Counter::SitesRemoved], counters[Counter::SitesRemovedByOurs]));
  if (counters[Counter::DifferentFromOurs] == 0) return totals;
  return totals + summary_line("to see one",
                               R"(add --check 'jq --unbuffered ".output.sites == .ours.sites"')");
}

}  // namespace lc::cli
