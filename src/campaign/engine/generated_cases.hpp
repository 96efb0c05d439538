#pragma once

#include "campaign/engine/findings.hpp"
#include "campaign/engine/run_result.hpp"
#include "generators/enumeration.hpp"
#include "generators/options.hpp"

namespace lc {

struct SearchOptions {
  TestPlan plan;
  unsigned jobs = 1;
  std::optional<Shard> shard{};
  std::optional<double> seconds{};
  bool keeps_going = false;
  /// Where to save a counterexample.
  std::optional<std::filesystem::path> folder{};
  /// Without a folder, make a temporary one if there is something to save.
  bool always_saves = false;
  Observer observer{};
};

struct SearchOutcome {
  RunResult result;
  std::optional<Error> save_error;
};

struct FuzzOptions {
  GeneratorOptions generator;
  std::uint64_t seed = 0;
  std::optional<std::uint64_t> cases{};
};

/// A result with nothing checked yet.
RunResult describe_fuzz(const FuzzOptions& fuzz, const SearchOptions& options);

// Unless they keep going, both stop at the first case that fails, whatever the number of jobs.
Result<SearchOutcome> fuzz(FuzzOptions fuzz, const SearchOptions& options);
Result<SearchOutcome> exhaust(const EnumerationBounds& bounds, const SearchOptions& options);

/// The options that choose these cases, each after a space.
std::string flags_of(const GeneratorOptions& options);

}  // namespace lc
