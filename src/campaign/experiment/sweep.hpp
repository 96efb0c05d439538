#pragma once

#include "campaign/experiment/table.hpp"
#include "campaign/search/findings.hpp"
#include "campaign/stored/run_result.hpp"
#include "formats/load.hpp"
#include "generators/options.hpp"

namespace lc {

/// None, `paper` and `safe`.
inline constexpr std::size_t kRowsPerCase = 3;

/// Every combination of the settings, `repeats` times; or else the files.
struct Sweep {
  std::vector<std::uint32_t> sizes{20, 200};
  std::vector<std::uint32_t> roles{4};
  std::vector<Shape> shapes{Shape::Bushy, Shape::Deep, Shape::Comb};
  std::vector<std::uint32_t> signal_percents{30};
  std::uint32_t repeats = 30;
  std::uint64_t seed = 1;
  std::vector<std::filesystem::path> files;
  LoadOptions load;

  std::uint64_t case_count() const;
  /// What decides the rows. For files it includes a digest of their names and contents.
  std::string options() const;
};

/// The cases that a shard takes: every N-th, since neighbours cost about the same.
std::uint64_t cases_in(Shard shard, std::uint64_t total);

/// Hands over rows in order of cases. False if it was interrupted.
bool run_sweep(const Sweep& sweep, Shard shard, unsigned jobs, const Observer& observer,
               const std::function<void(const Row&)>& emit);

}  // namespace lc
