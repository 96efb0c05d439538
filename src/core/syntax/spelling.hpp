#pragma once

#include <string>
#include <string_view>

#include "base/support/unicode.hpp"

namespace lc {

/// The Greek letter, or the micro sign that stands for it in Windows-1252.
constexpr bool is_mu(char32_t code) { return code == U'\u03BC' || code == U'\u00B5'; }

/// The name as the notation writes it: bare if possible, otherwise in double quotes.
std::string spell_name(std::string_view name);

}  // namespace lc
