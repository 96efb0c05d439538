#pragma once

#include <optional>
#include <vector>

#include "formats/scribble_writer.hpp"

namespace lc::cli {

/// The reasons that we know of for the dialect's tool to refuse the protocol, once it is written.
std::vector<std::string> likely_refusals(const Analysed& protocol, Dialect dialect);

/// A warning if the protocol is projectable only thanks to its `connect`s, which `.lgt` cannot
/// hold.
std::optional<std::string> loss_of_connections(const Analysed& protocol);

}  // namespace lc::cli
