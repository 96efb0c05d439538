// The only file that includes CLI11, which is slow to compile.
#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <iostream>
#include <numeric>
#include <vector>

#include "base/support/edit_distance.hpp"
#include "cli/help_text.hpp"

namespace lc::cli {
namespace {

// CLI11 reads `[a,b]` as a list and gives `++` and `%%` meanings of their own. A mark in front
// keeps such a word as it was typed.
constexpr char kAsTyped = '\x01';

std::string marked(std::string_view word) {
  const bool needs_mark =
      word.starts_with('[') || word.starts_with(kAsTyped) || word == "++" || word == "%%";
  return std::string(needs_mark ? 1 : 0, kAsTyped).append(word);
}

std::string unmarked(const std::string& word) {
  return word.starts_with(kAsTyped) ? word.substr(1) : word;
}

void add_option(CLI::App& app, const Option& option) {
  const auto take = [&option](const CLI::results_t& values) {
    for (const std::string& value : values) {
      const Result<void> taken = option.take(unmarked(value));
      if (!taken) throw CLI::ValidationError(option.name, taken.error().message);
    }
    return true;
  };
  if (option.arity == Option::Arity::Flag) {
    app.add_flag_callback(option.name, [take] { take({""}); })->disable_flag_override();
    return;
  }
  CLI::Option* const added = app.add_option(option.name, take);
  added->type_name(option.is_operand() ? "" : option.placeholder)->required(option.required);
  if (option.arity == Option::Arity::One) return;
  added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (option.is_operand()) added->expected(1, -1)->allow_extra_args();
  if (option.arity == Option::Arity::CommaSeparated) added->delimiter(',');
  if (option.arity == Option::Arity::Pairs) added->type_size(2);
}

Invocation invocation_of(const CLI::App& parsed, const Options& options) {
  Invocation invocation(parsed.get_name());
  for (const Option& option : options.all()) {
    std::vector<std::string> values = parsed.get_option(option.name)->results();
    std::ranges::transform(values, values.begin(), unmarked);
    invocation.add(option, values);
  }
  return invocation;
}

std::string unexpected_word(const CLI::App& app, const std::string& word) {
  const bool is_option = word.starts_with('-');
  std::vector<std::string> known;
  for (const CLI::Option* option : app.get_options()) known.push_back(option->get_name());
  for (const CLI::App* command : app.get_subcommands({})) known.push_back(command->get_name());
  const std::string typed = word.substr(0, word.find('='));
  const std::string nearest = std::ranges::min(
      known, {}, [&](const std::string& name) { return edit_distance(typed, name); });
  const char* const what = app.get_parent() == nullptr ? "unknown command" : "unexpected argument";
  return fmt::format(
      "{} '{}'{}", is_option ? "unknown option" : what, word,
      edit_distance(typed, nearest) <= 2 ? fmt::format("; did you mean '{}'?", nearest) : "");
}

tl::unexpected<Error> usage_error(const CLI::App& app, std::string problem) {
  const CLI::App& at = app.get_subcommands().empty() ? app : *app.get_subcommands().front();
  for (const CLI::App* level : {&app, &at}) {
    if (!level->remaining().empty())
      problem = unexpected_word(*level, unmarked(level->remaining().front()));
  }
  return bad_input(fmt::format("{}\nRun 'lightcheck {}--help' for usage.", problem,
                               &at == &app ? "" : at.get_name() + ' '));
}

}  // namespace

Result<Command*> parse_command_line(int argc, char** argv,
                                    const std::vector<std::unique_ptr<Command>>& commands) {
  std::vector<std::string> last_word_first;
  for (int k = argc - 1; k > 0; --k) last_word_first.push_back(marked(argv[k]));

  CLI::App app("", "lightcheck");
  app.set_version_flag("--version", "lightcheck " LIGHTCHECK_VERSION);
  app.require_subcommand(0, 1);
  std::vector<Help> helps;
  std::vector<Options> options(commands.size());
  for (std::size_t i = 0; i < commands.size(); ++i) {
    const std::string& name = helps.emplace_back(commands[i]->help()).name;
    CLI::App* const subcommand = app.add_subcommand(name);
    // Declaring every command's options would take longer than lightening a small protocol.
    if (std::ranges::count(last_word_first, name) > 0) commands[i]->declare(options[i]);
    for (const Option& option : options[i].all()) add_option(*subcommand, option);
  }

  const auto chosen = [&]() -> std::optional<std::size_t> {
    if (app.get_subcommands().empty()) return std::nullopt;
    const std::string& name = app.get_subcommands().front()->get_name();
    return static_cast<std::size_t>(std::ranges::find(helps, name, &Help::name) - helps.begin());
  };
  try {
    app.parse(last_word_first);
  } catch (const CLI::CallForHelp&) {
    const std::optional<std::size_t> i = chosen();
    std::cout << (i ? command_help(helps[*i], options[*i]) : program_help(helps));
    return nullptr;
  } catch (const CLI::Success& answered) {
    app.exit(answered);
    return nullptr;
  } catch (const CLI::ParseError& error) {
    return usage_error(app, error.what());
  }
  const std::optional<std::size_t> i = chosen();
  if (!i) return bad_input("no command was given\n\n" + program_help(helps));
  commands[*i]->invocation = invocation_of(*app.get_subcommands().front(), options[*i]);
  return commands[*i].get();
}

}  // namespace lc::cli
