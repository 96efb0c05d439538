#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lc {

/// Nothing unless all of the text is decimal digits, and the number fits.
std::optional<std::uint64_t> whole_number(std::string_view text);

/// Nothing unless all of the text is a finite number such as `-1.5` or `2e3`.
std::optional<double> decimal_number(const std::string& text);

}  // namespace lc
