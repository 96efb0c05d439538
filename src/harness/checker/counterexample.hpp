#pragma once

#include <functional>

#include "harness/checker/checker.hpp"

namespace lc {

/// A failure with its input, in words that outlive the protocol.
struct Counterexample {
  Failure failure;
  /// As `.lgt` text.
  std::string input;
  std::size_t size = 0;
  std::size_t original_size = 0;
  /// False if shrinking was ended before it reached a fixpoint.
  bool fully_shrunk = true;
  /// The file that it came from, or the number of the generated case.
  std::string file{};
  std::optional<std::uint64_t> case_number{};
  /// A shell command that finds it again.
  std::string reproduce{};
  /// In a run that kept going: how many cases failed in this way.
  std::optional<std::uint64_t> occurrences{};
  /// The command under test broke down on all that it was given, so the input is beside the point.
  bool is_universal = false;
};

/// The same property, and the same kind of witness or breakdown.
bool is_same_failure(const Failure& one, const Failure& other);

/// The same, but of a crash it takes only the status: standard error may be noise.
bool is_like_failure(const Failure& one, const Failure& other);

Counterexample unshrunk_counterexample(const Analysed& input, Failure failure);

}  // namespace lc
