#pragma once

#include <optional>
#include <vector>

#include "core/syntax/marker.hpp"
#include "formats/loading/folders.hpp"
#include "formats/loading/load.hpp"
#include "generators/options.hpp"
#include "harness/engine/run_options.hpp"
#include "harness/engine/run_result.hpp"
#include "harness/experiment/table.hpp"

namespace lc {

/// Someone else's algorithm.
struct Program {
  std::string name;
  Implementation implementation;

  /// Of the command and how it is asked. A command may hold anything, and this fits any CSV.
  std::string digest() const;
};

/// Every combination of the settings, `repeats` times; or else the files.
struct Sweep {
  std::vector<std::uint32_t> sizes{20, 200};
  std::vector<std::uint32_t> roles{4};
  std::vector<Shape> shapes{Shape::Bushy, Shape::Deep, Shape::Comb};
  std::vector<std::uint32_t> signal_percents{kUsualSignalPercent};
  /// Empty for the default of each shape.
  ByShare<std::vector<std::uint32_t>> percents{};
  std::uint32_t repeats = 30;
  std::uint64_t seed = 1;
  std::vector<InputFile> files;
  LoadOptions load;
  std::vector<MessagePattern> keep;
  /// Each gets a row after the input's, and then each program does.
  std::vector<Algorithm> algorithms{Algorithm::Paper, Algorithm::Safe};
  std::vector<Program> programs;
  /// A program's time for one answer, which decides rows too.
  std::optional<double> timeout;
  std::optional<std::uint64_t> max_states;
  /// The algorithm from which the summary gives each other one's paired difference, if any.
  std::string baseline;

  /// The algorithms of a case's rows, in order.
  std::vector<std::string> algorithm_names() const;
  /// Saturates.
  std::uint64_t case_count() const;
  GeneratorOptions setting_of(std::uint64_t number) const;
  /// The cells that say which input a case is.
  Row name_case(std::uint64_t number) const;
  /// Roughly in proportion to the time that a case takes.
  double weight_of(std::uint64_t number) const;
  /// Refuses a pattern of `keep` that matches in no file.
  Result<void> check_patterns() const;
  /// What decides the rows. For files it includes a digest of their names and contents.
  RecordedOptions options() const;
};

/// A seed that `generate --seed` takes, and that any CSV reader holds exactly.
std::uint64_t seed_of_case(std::uint64_t sweep_seed, std::uint64_t number);

/// The cases that a shard takes: every N-th, since neighbours cost about the same.
std::uint64_t cases_in(Shard shard, std::uint64_t total);
/// The number of its case at that position, from 0.
constexpr std::uint64_t case_in(Shard shard, std::uint64_t position) {
  return position * shard.count + shard.index - 1;
}

/// Takes the rows of one case. An error ends the run.
using Emit = std::function<Result<void>(std::span<const Row>)>;

/// Emits the cases in order. False if it was interrupted.
Result<bool> run_sweep(const Sweep& sweep, Shard shard, std::uint64_t skip,
                       const RunOptions& options, const Emit& emit);

}  // namespace lc
