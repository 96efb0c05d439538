#pragma once

#include <filesystem>

#include "base/support/result.hpp"
#include "harness/checker/counterexample.hpp"

namespace lc::cli {

/// Both sides, with the distinguishing trace or the stranded role's two traces highlighted.
Result<void> draw_counterexample(const Counterexample& counterexample,
                                 const std::filesystem::path& file);

}  // namespace lc::cli
