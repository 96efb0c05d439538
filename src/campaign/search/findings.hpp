#pragma once

#include <functional>

#include "campaign/stored/saved_case.hpp"

namespace lc {

/// Where a run tells the user what it is doing. Either member may be empty.
struct Observer {
  std::function<void(const std::string& line)> announce;
  std::function<void(std::uint64_t cases_done)> progress;

  void say(const std::string& line) const {
    if (announce) announce(line);
  }
};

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
};

/// Announces a finding, saves it if there is a folder, and only then shrinks it. If saving fails,
/// the counterexample is still returned, and `save_error` says why.
Counterexample process_finding(const Finding& finding, const TestPlan& plan,
                               const std::optional<std::filesystem::path>& folder,
                               const Observer& observer, std::optional<Error>& save_error);

}  // namespace lc
