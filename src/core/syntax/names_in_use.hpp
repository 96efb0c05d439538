#pragma once

#include <string>
#include <vector>

#include "core/syntax/protocol.hpp"

namespace lc {

/// Every name of every kind that the protocol has, once and sorted. Its vocabulary may hold more.
std::vector<std::string> names_in_use(const Protocol& protocol);

}  // namespace lc
