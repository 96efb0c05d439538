#pragma once

#include <string_view>

namespace lc {

/// The fewest bytes to insert, delete or replace to turn one text into the other.
std::size_t edit_distance(std::string_view from, std::string_view to);

}  // namespace lc
