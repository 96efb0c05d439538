#pragma once

#include <filesystem>
#include <variant>

#include "core/syntax/marker.hpp"
#include "formats/loading/load.hpp"
#include "generators/enumeration.hpp"
#include "generators/options.hpp"
#include "harness/engine/run_result.hpp"
#include "harness/engine/test_plan.hpp"

namespace lc {

struct FuzzOptions {
  GeneratorOptions generator;
  std::uint64_t seed = 0;
  std::optional<std::uint64_t> cases{};
};

/// The seed that picks the samples in a user's protocol.
inline constexpr std::uint64_t kDefaultSampleSeed = 1;

/// One protocol of a user's file, and how it is read.
struct NamedProtocol {
  std::filesystem::path file;
  std::uint64_t seed;
  LoadOptions load;
  Marks marks;
};

/// All that decides the result of a run.
struct RunDescription {
  std::variant<FuzzOptions, EnumerationBounds, NamedProtocol> cases;
  TestPlan plan;
  bool keeps_going = false;

  std::string_view command() const;
  /// Less the number of cases, since a shorter run is the start of a longer one.
  RecordedOptions options() const;
  /// A shell command that repeats the run.
  std::string command_line() const;
};

// The parts of those options that `generate` and `experiment` record too, each after a space.
std::string flags_of(const GeneratorOptions& options);
std::string flags_of(const Implementation& command);

}  // namespace lc
