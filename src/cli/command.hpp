#pragma once

#include <memory>
#include <string_view>

#include "cli/invocation.hpp"

namespace lc::cli {

enum class Exit : std::uint8_t {
  Done = 0,
  Refuted = 1,
  BadInput = 2,
  Inconclusive = 3,
  ToolFailure = 4
};

struct Help {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
};

/// A subcommand: options in, a library call, a report out.
class Command {
 public:
  virtual ~Command() = default;
  virtual Help help() const = 0;
  virtual void declare(Options& options) = 0;
  virtual Result<Exit> run() = 0;

  /// Set by the parser.
  Invocation invocation;
};

// Each is defined in the file of its name under commands/.
std::unique_ptr<Command> make_sites_command();
std::unique_ptr<Command> make_lighten_command();
std::unique_ptr<Command> make_traces_command();
std::unique_ptr<Command> make_equiv_command();
std::unique_ptr<Command> make_diff_command();
std::unique_ptr<Command> make_project_command();
std::unique_ptr<Command> make_convert_command();
std::unique_ptr<Command> make_verify_command();
std::unique_ptr<Command> make_replay_command();
std::unique_ptr<Command> make_generate_command();
std::unique_ptr<Command> make_fuzz_command();
std::unique_ptr<Command> make_exhaust_command();
std::unique_ptr<Command> make_mutants_command();
std::unique_ptr<Command> make_experiment_command();
std::unique_ptr<Command> make_merge_command();

std::vector<std::unique_ptr<Command>> all_commands();

inline constexpr std::string_view kTagline =
    "test the lightening of global types, on your protocols and on random ones";
inline constexpr std::string_view kExitStatuses =
    "0 holds or done; 1 counterexample, different or unprojectable; 2 bad input or usage; "
    "3 inconclusive; 4 lightcheck itself failed.";

}  // namespace lc::cli
