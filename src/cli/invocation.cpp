#include "cli/invocation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/shell.hpp"
#include "base/support/wording.hpp"

namespace lc::cli {

void Invocation::add(const Option& option, const std::vector<std::string>& values) {
  if (values.empty() || option.name == "--skip") return;
  if (option.arity == Option::Arity::CommaSeparated) return set(option.name, joined(values, ","));
  std::string& words =
      option.is_operand() ? operands_ : options_.emplace_back(Given{option.name, ""}).words;
  if (option.is_operand() &&
      std::ranges::any_of(values, [](const std::string& value) { return value.starts_with('-'); }))
    words += " --";
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!option.is_operand() && (option.arity != Option::Arity::Pairs || k % 2 == 0))
      words += ' ' + option.name;
    if (option.arity != Option::Arity::Flag) words += ' ' + shell_quoted(values[k]);
  }
}

void Invocation::drop(const std::string& option) {
  std::erase_if(options_, [&](const Given& given) { return given.option == option; });
}

void Invocation::set(const std::string& option, const std::string& value) {
  drop(option);
  options_.push_back({option, fmt::format(" {} {}", option, shell_quoted(value))});
}

Invocation::Rest Invocation::rest(const std::string& place) const {
  std::string words;
  for (const Given& given : options_) words += given.words;
  return {fmt::format("this part is in {}; `lightcheck merge` joins it with the rest, which this "
                      "gives:\n  lightcheck {} --skip ",
                      place, command_),
          words + operands_};
}

}  // namespace lc::cli
