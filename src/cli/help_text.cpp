#include "cli/help_text.hpp"

#include <fmt/format.h>

#include "base/support/wording.hpp"

namespace lc::cli {
namespace {

constexpr std::size_t kHelpColumn = 26;

/// Lines after the first are indented.
std::string wrapped(std::string_view text, std::size_t indent) {
  constexpr std::size_t kWidth = 72;
  std::string lines;
  while (text.size() > kWidth) {
    const std::size_t space = text.rfind(' ', kWidth);
    if (space == std::string_view::npos) break;
    lines.append(text.substr(0, space)).append(1, '\n').append(indent, ' ');
    text.remove_prefix(space + 1);
  }
  return lines.append(text) + '\n';
}

std::string help_entry(std::string_view term, std::string_view meaning) {
  return fmt::format("  {:<{}} {}", term, kHelpColumn - 3, wrapped(meaning, kHelpColumn));
}

std::string entry_for_help() { return help_entry("-h,--help", "Print this help message and exit"); }

std::string meaning_of(const Option& option) {
  if (option.choices.empty() || !option.shows_choices) return option.help;
  return fmt::format("{}. One of: {}", option.help, joined(option.choices, ", "));
}

}  // namespace

std::string program_help(std::span<const Help> commands) {
  std::string entries;
  for (const Help& command : commands) entries += help_entry(command.name, command.summary);
  return fmt::format(
      "lightcheck: {}\nUsage: lightcheck [OPTIONS] [SUBCOMMAND]\n\n"
      "Options:\n{}{}\nSubcommands:\n{}\n"
      "Examples:\n  lightcheck fuzz\n  lightcheck verify examples/gift.lgt\n"
      "  lightcheck lighten --help\n\n{}",
      kTagline, entry_for_help(),
      help_entry("--version", "Display program version information and exit"), entries,
      wrapped(fmt::format("Exit status: {}", kExitStatuses), 0));
}

std::string command_help(const Help& help, const Options& options) {
  std::string usage = fmt::format("lightcheck {} [OPTIONS]", help.name);
  std::string operands;
  std::string entries = entry_for_help();
  for (const Option& option : options.all()) {
    if (!option.is_operand()) {
      entries += help_entry(option.name + ' ' + option.placeholder, meaning_of(option));
      continue;
    }
    const bool repeats = option.arity == Option::Arity::Many;
    const std::string words = option.name + (repeats ? "..." : "");
    usage += option.required ? ' ' + words : " [" + words + ']';
    operands += help_entry(option.name + (repeats ? " ..." : ""), meaning_of(option));
  }
  return fmt::format("{}\nUsage: {}\n\n{}Options:\n{}\nExamples:\n  {}\n", help.summary, usage,
                     operands.empty() ? "" : "Positionals:\n" + operands + '\n', entries,
                     joined(help.examples, "\n  "));
}

}  // namespace lc::cli
