#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "harness/engine/observer.hpp"
#include "harness/engine/saved_case.hpp"

namespace lc {

/// Where a case came from.
struct Provenance {
  /// In words: "case 7", say.
  std::string place;
  /// A shell command that finds the failure again.
  std::string reproduce;
  /// The seed that the user gave.
  std::uint64_t run_seed;
  /// Nothing if the case is not to be shrunk.
  std::optional<ShrinkRules> shrinking;
  std::optional<std::uint64_t> case_number{};
  std::string file{};
  /// No input comes before it.
  bool is_first = false;
};

/// A failure that has been seen once.
struct Finding {
  std::shared_ptr<const TestPlan> plan;
  Analysed input;
  Failure failure;
  /// The seed that picked the samples.
  std::uint64_t check_seed;
  Provenance provenance;
  std::uint64_t occurrences = 1;
};

/// What is done with each finding.
struct FollowUp {
  bool shrinks = true;
  /// Where to save it.
  std::optional<std::filesystem::path> folder{};
  /// Without a folder, make a temporary one.
  bool always_saves = false;
  /// Only the command's user is shown a command line that repeats the run.
  Audience audience = Audience::Command;
};

/// What became of a finding.
struct Conclusion {
  std::optional<Counterexample> counterexample;
  /// If it did not come again: why that is inconclusive.
  std::string flake{};
};

/// Announces a finding, saves it if there is a folder, runs it again, and only then shrinks it. If
/// saving fails, the counterexample is still returned, and `save_error` says why. A command that
/// does not start, or a property that breaks down, is an error of usage.
Result<Conclusion> process_finding(const Finding& finding, const FollowUp& follow_up,
                                   const Observer& observer, std::optional<Error>& save_error);

/// The same for a departure, which fails nothing:
/// quietly, and without saving. Nothing if it does not come again.
std::optional<Counterexample> shrunk_departure(Finding finding, const FollowUp& follow_up,
                                               const Observer& observer);

}  // namespace lc
