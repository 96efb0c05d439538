#pragma once
#include "harness/engine/run_options.hpp"
#include "harness/runs/run_description.hpp"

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

// Unless they keep going, both stop at the first case that fails, whatever the number of jobs.

/// First replays the folder in which it is to save.
Result<SearchResult> fuzz(FuzzOptions fuzz, const SearchOptions& options);
Result<SearchResult> exhaust(const Enumeration& all, const SearchOptions& options);

}  // namespace lc
