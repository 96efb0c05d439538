#pragma once

#include <string>
#include <string_view>

#include "scribble/dialect/dialect.hpp"

namespace lc::scribble {

/// The one role of a protocol in which nothing happens.
inline constexpr std::string_view kNobody = "lcx_nobody";

/// Whether scribble-java and nuscr both take the name as it is.
bool is_plain_identifier(std::string_view name);

/// Any name as an identifier: other names become `lcx_…`, with odd characters as `_hex_`.
std::string to_identifier(std::string_view name);
/// The same for a label before its parentheses, which each tool is more generous with.
std::string to_label(std::string_view name, Dialect dialect);

/// Undoes `to_identifier`, and leaves anything else alone.
std::string from_identifier(std::string_view identifier);

}  // namespace lc::scribble
