#pragma once

#include <vector>

#include "harness/engine/run_options.hpp"
#include "harness/engine/run_result.hpp"
#include "harness/runs/case_reader.hpp"

namespace lc {

/// Checks each file, and goes on past a bad one. The result is the same for any number of jobs.
Result<FilesResult> verify_files(const std::vector<InputFile>& files, VerifyOptions options,
                                 RunOptions run);

}  // namespace lc
