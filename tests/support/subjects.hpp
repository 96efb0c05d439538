#pragma once

#include <functional>

#include "harness/engine/test_plan.hpp"

namespace lc {

using Answering = std::function<std::optional<Breakdown>(const Request&, Analysed& output)>;

/// Someone else's lightening, which is this function.
Implementation answering(Answering answer, bool has_steps = false);

/// Our own function, seen as someone else's, after `change` has had its way with the text of each
/// output.
Implementation ours_with(std::function<std::string(const Request&, std::string)> change,
                         bool has_steps = false);

}  // namespace lc
