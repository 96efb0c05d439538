#pragma once

#include <set>

#include "harness/engine/test_plan.hpp"

namespace lc {

struct MutationOptions {
  std::uint64_t first_seed = 1;
  std::uint32_t seeds = 20;
  std::uint64_t cases = 1000;
  unsigned jobs = 1;
};

/// How `fuzz` with default options fares against one mutant.
struct MutationScore {
  const Mutant* mutant;
  std::set<std::string, InReportOrder> caught_by{};
  /// For each seed that caught it, sorted.
  std::vector<std::uint64_t> cases_to_failure{};
  std::vector<std::size_t> shrunk_sizes{};
};

/// Stops early if the run is interrupted.
std::vector<MutationScore> score_mutants(std::span<const Mutant> mutants,
                                         const MutationOptions& options);

}  // namespace lc
