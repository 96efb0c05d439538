#include "cli/options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/numbers.hpp"
#include "base/support/wording.hpp"

namespace lc::cli {

Result<std::uint64_t> parse_whole_number(const std::string& text, std::uint64_t least,
                                         std::uint64_t most) {
  const std::optional<std::uint64_t> value = whole_number(text);
  if (value && *value >= least && *value <= most) return *value;
  return bad_input(fmt::format("'{}' is not a whole number from {} to {}", text, least, most));
}

Result<double> parse_decimal(const std::string& text, double least, double most) {
  const std::optional<double> value = decimal_number(text);
  if (value && *value >= least && *value <= most) return *value;
  return bad_input(fmt::format("'{}' is not a number from {} to {}", text, least, most));
}

Result<std::size_t> parse_choice(const std::string& text, const std::vector<std::string>& choices) {
  const auto found = std::ranges::find(choices, text);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  return bad_input(fmt::format("'{}' is not one of {}", text, joined(choices, ", ")));
}

Option& Options::flag(std::string name, bool& target, std::string help) {
  return add({std::move(name), "", std::move(help),
              [&target](const std::string&) -> Result<void> {
                target = true;
                return {};
              },
              Option::Arity::Flag});
}

}  // namespace lc::cli
