#pragma once

#include <vector>

#include "core/syntax/marker.hpp"
#include "formats/loading/folders.hpp"
#include "formats/loading/load.hpp"
#include "harness/engine/engine.hpp"

namespace lc {

struct VerifyOptions {
  /// What to do with the header of a saved counterexample.
  enum class Headers : std::uint8_t {
    Ignore,
    /// Take its property, unless the plan has chosen some.
    TakeProperty,
    /// Also take its algorithm and mutant. A command in the plan stays the subject, and only takes
    /// the algorithm that a saved command was held to.
    TakePropertyAndSubject
  };
  TestPlan plan;
  LoadOptions load{};
  Headers headers = Headers::Ignore;
  /// Picks the samples. Without it, a header's is taken.
  std::optional<std::uint64_t> seed{};
  std::vector<MessagePattern> keep{};
  /// Set if the command under test is to be asked as a header says that its own was.
  std::function<Implementation(Contract)> command_under{};
};

/// Checks each file, and goes on past a bad one. The jobs share the steps of a large protocol.
Result<RunResult> verify_files(const std::vector<InputFile>& files, VerifyOptions options,
                               RunOptions run);

}  // namespace lc
