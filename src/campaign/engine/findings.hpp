#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <variant>

#include "campaign/engine/observer.hpp"
#include "campaign/engine/saved_case.hpp"

namespace lc {

/// A failure that has just been found.
struct Finding {
  const Analysed& input;
  const Failure& failure;
  /// The seed that picked the samples, and the one that the user gave.
  std::uint64_t check_seed;
  std::uint64_t run_seed;
  std::string place;
  std::string reproduce;
  ShrinkRules rules;
  bool shrinks = true;
  /// No input has passed before it.
  bool is_first = false;
};

/// A failure that did not come again.
struct Flake {
  std::string doubt;
};

/// Announces a finding, saves it if there is a folder, runs it again, and only then shrinks it. If
/// saving fails, the counterexample is still returned, and `save_error` says why.
std::variant<Counterexample, Flake> process_finding(
    const Finding& finding, const TestPlan& plan,
    const std::optional<std::filesystem::path>& folder, const Observer& observer,
    std::optional<Error>& save_error);

}  // namespace lc
