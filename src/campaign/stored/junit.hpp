#pragma once

#include "campaign/search/verification.hpp"

namespace lc {

/// One test case for each file.
std::string junit_report(std::string_view command, const Verification& verification);
/// One test case for the whole run.
std::string junit_report(const RunResult& result);

}  // namespace lc
