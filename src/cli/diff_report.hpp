#pragma once

#include <string>

#include "campaign/stored/json.hpp"
#include "regression/protocol_change.hpp"

namespace lc::cli {

/// `file: Protocol`.
std::string title_of(const ProtocolChange& change);
/// What happened to it, on one line.
std::string headline_of(const ProtocolChange& change);
/// Both, and indented below them what the author can act on. Empty for an unchanged protocol.
std::string describe(const ProtocolChange& change);
Json change_as_json(const ProtocolChange& change);

}  // namespace lc::cli
