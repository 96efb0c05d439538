#pragma once

#include <functional>
#include <set>

#include "diff/gate/acceptance.hpp"
#include "diff/gate/decision.hpp"

namespace lc {

struct DiffOptions {
  /// Compare only protocols of this name, and let a file have none.
  std::optional<std::string> only{};
  std::optional<std::uint64_t> max_states{};
  /// The old version is a git revision of the new one.
  bool is_from_git = false;
  GateRules rules{};
  /// Patterns of files to leave out.
  std::vector<std::string> excluded{};
  /// Hears what reading the changed files had to say.
  std::function<void(const Remarks&)> on_reading{};
  std::function<void(std::size_t done, std::size_t files)> on_progress{};
};

/// A protocol as the report lists it.
struct ReportedChange : ProtocolChange {
  std::string file{};
  /// Empty for a file that could not be read.
  std::string protocol{};
  /// What they were, if it was moved or renamed.
  std::optional<std::string> old_file{};
  std::optional<std::string> old_protocol{};
  /// The `error` lies in a module that its file imports.
  bool imports_error = false;
  Decision decision{};
  /// The line that lets it through; empty if it needs none.
  std::string accept{};
  /// What earlier releases printed in its place.
  std::vector<std::string> former_accepts{};
  bool is_accepted = false;
  double seconds = 0;
};

struct DiffResult {
  /// By file, in the order of its new text.
  std::vector<ReportedChange> changes{};
  /// If some are guarded: those of any protocol, on either side.
  std::set<std::string> roles;
  std::size_t excluded_files = 0;
  /// Some that are reported as removed and added may have been moved.
  bool pairing_ran_out = false;
};

/// Pairs the protocols of two files or folders, and compares each pair.
Result<DiffResult> compare_checkouts(const OldAndNew<OpenCheckout>& checkouts,
                                     const DiffOptions& options);

}  // namespace lc
