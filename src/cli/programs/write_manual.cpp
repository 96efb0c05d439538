// A build step: writes the man page and the bash completion from the options that the parser uses.
#include <fmt/format.h>

#include <iostream>

#include "base/support/wording.hpp"
#include "base/text/file_writing.hpp"
#include "cli/command.hpp"

namespace lc::cli {
namespace {

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char byte : text) {
    if (byte == '-') escaped += '\\';
    escaped += byte == '\'' ? "\\(aq" : std::string(1, byte);
  }
  return escaped;
}

std::string man_section(const Help& help, const Options& options) {
  std::string operands;
  std::string entries;
  for (const Option& option : options.all()) {
    if (option.is_operand())
      operands += ' ' + option.name + (option.arity == Option::Arity::Many ? "..." : "");
    entries += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}.\n", roff(option.name),
                           roff(option.is_operand() ? "" : option.placeholder), roff(option.help));
    if (!option.choices.empty())
      entries += roff(fmt::format("One of: {}.\n", joined(option.choices, ", ")));
  }
  return fmt::format(".SS {}\n{}.\n{}.PP\n.EX\n{}\n.EE\n", roff(help.name + operands),
                     roff(help.summary), entries, roff(joined(help.examples, "\n")));
}

std::string completion_case(const Help& help, const Options& options) {
  std::string flags = "--help";
  std::string values;
  for (const Option& option : options.all()) {
    if (option.is_operand()) continue;
    flags += ' ' + option.name;
    if (!option.choices.empty()) {
      values += fmt::format("      [[ $previous == {} ]] && words='{}'\n", option.name,
                            joined(option.choices, " "));
    }
  }
  return fmt::format("    {})\n      [[ $current == -* ]] && words='{}'\n{}      ;;\n", help.name,
                     flags, values);
}

Result<void> write_manual(const char* man_page, const char* completion) {
  std::string sections;
  std::string cases;
  std::string names = "--help --version";
  for (const std::unique_ptr<Command>& command : all_commands()) {
    Options options;
    command->declare(options);
    sections += man_section(command->help(), options);
    cases += completion_case(command->help(), options);
    names += ' ' + command->help().name;
  }
  Result<void> written = write_file(
      man_page,
      fmt::format(
          ".TH LIGHTCHECK 1 \"\" \"lightcheck " LIGHTCHECK_VERSION
          "\"\n.ad l\n.SH NAME\nlightcheck \\- {}\n"
          ".SH SYNOPSIS\n.B lightcheck\n.I command\n.RI [ options ]\n.SH DESCRIPTION\n"
          "Lightening splits a multiparty protocol into linked sessions, to drop messages that "
          "only say that nothing will come. lightcheck checks that it keeps the traces, and "
          "reports small counterexamples. Files are .lgt, .scr or .nuscr, and \\- is standard "
          "input.\n"
          ".SH COMMANDS\n{}.SH EXIT STATUS\n{}\n.SH FILES\n"
          "The manual and the examples are in share/doc/lightcheck under the installation "
          "prefix.\n",
          kTagline, sections, kExitStatuses));
  if (!written) return written;
  return write_file(
      completion,
      fmt::format("# shellcheck shell=bash\n_lightcheck() {{\n"
                  "  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - "
                  "1]}} words=\n"
                  "  case ${{COMP_WORDS[1]}} in\n{}  esac\n  ((COMP_CWORD == 1)) && words='{}'\n"
                  "  # shellcheck disable=SC2207 # bash 3.2 has no mapfile\n"
                  "  COMPREPLY=($(compgen -W \"$words\" -- \"$current\"))\n}}\n"
                  "complete -o default -F _lightcheck lightcheck\n",
                  cases, names));
}

}  // namespace
}  // namespace lc::cli

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  const lc::Result<void> written = lc::cli::write_manual(argv[1], argv[2]);
  if (!written) std::cerr << written.error().message << '\n';
  return written ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
