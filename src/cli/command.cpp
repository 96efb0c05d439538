#include "cli/command.hpp"

namespace lc::cli {

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  for (const auto make :
       {make_fuzz_command, make_verify_command, make_exhaust_command, make_replay_command,
        make_mutants_command, make_sites_command, make_lighten_command, make_project_command,
        make_traces_command, make_equiv_command, make_diff_command, make_convert_command,
        make_generate_command, make_experiment_command, make_merge_command}) {
    commands.push_back(make());
  }
  return commands;
}

}  // namespace lc::cli
