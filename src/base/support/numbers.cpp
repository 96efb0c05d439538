#include "base/support/numbers.hpp"

#include <charconv>
#include <cmath>
#include <cstdlib>

namespace lc {

std::optional<std::uint64_t> whole_number(std::string_view text) {
  std::uint64_t value = 0;
  const char* const last = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), last, value);
  if (parsed.ec != std::errc() || parsed.ptr != last) return std::nullopt;
  return value;
}

// libc++ has long had no from_chars for double. The command never leaves the "C" locale.
std::optional<double> decimal_number(const std::string& text) {
  if (text.empty() || text.starts_with('+') ||
      text.find_first_not_of("0123456789.eE+-") != std::string::npos)
    return std::nullopt;
  char* last = nullptr;
  const double value = std::strtod(text.c_str(), &last);
  if (last != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

}  // namespace lc
