#pragma once

#include "generators/enumeration.hpp"
#include "generators/options.hpp"
#include "harness/engine/engine.hpp"

namespace lc {

struct SearchOptions {
  TestPlan plan;
  RunOptions run{};
  std::optional<Shard> shard{};
  std::optional<std::uint64_t> skip{};
};

inline constexpr std::uint64_t kMostCases = 1'000'000'000'000'000;

/// Short enough to type, and exact in any JSON reader.
std::uint64_t random_seed();

struct FuzzOptions {
  GeneratorOptions generator;
  std::uint64_t seed = 0;
  std::optional<std::uint64_t> cases{};
};

// Unless they keep going, both stop at the first case that fails, whatever the number of jobs.

/// First replays the folder in which it is to save.
Result<RunResult> fuzz(FuzzOptions fuzz, const SearchOptions& options);
Result<RunResult> exhaust(const Enumeration& all, const SearchOptions& options);

/// The options that choose these cases, each after a space.
std::string flags_of(const GeneratorOptions& options);

}  // namespace lc
