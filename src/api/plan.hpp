#pragma once

#include <lightcheck/fuzz.hpp>

#include "harness/engine/test_plan.hpp"

namespace lc {

/// Throws std::invalid_argument if the subject cannot be asked for one of the claims.
TestPlan plan_from_public(const lightcheck::Subject& subject,
                          const std::vector<lightcheck::Claim>& claims);

}  // namespace lc
