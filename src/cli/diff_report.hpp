#pragma once

#include <string>

#include "diff/gate/file_change.hpp"
#include "harness/stored/json.hpp"

namespace lc::cli {

/// `file: Protocol`.
std::string title_of(const ReportedChange& change);
/// What happened to it, on one line.
std::string headline_of(const ReportedChange& change);
/// Both, and indented below them what the author can act on. Empty for an unchanged protocol.
std::string describe(const ReportedChange& change);
Json change_as_json(const ReportedChange& change);

}  // namespace lc::cli
