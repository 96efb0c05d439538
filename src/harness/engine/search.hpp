#pragma once

#include <functional>

#include "harness/engine/run_options.hpp"
#include "harness/engine/run_result.hpp"

namespace lc {

/// Protocols that can be made from their numbers.
struct NumberedCases {
  using Maker = std::function<void(std::uint64_t number, Protocol& output)>;

  /// Called once for each thread.
  std::function<Maker()> make_maker;
  std::function<Provenance(std::uint64_t number)> provenance;
  std::uint64_t first = 0;
  std::uint64_t count = 0;
  /// How many a thread takes at a time.
  std::uint64_t batch_size = 1;
};

/// Checks the cases, and adds to `blank` what that showed. The result is the same for any number of
/// jobs, and one that was cut short is that of the first so many cases.
Result<SearchResult> search(const NumberedCases& cases, const TestPlan& plan,
                            const RunOptions& options, SearchResult blank);

}  // namespace lc
