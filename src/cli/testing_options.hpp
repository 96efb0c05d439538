#pragma once

#include "cli/destinations.hpp"
#include "cli/options.hpp"
#include "harness/runs/generated_cases.hpp"

namespace lc::cli {

inline constexpr std::array<std::string_view, kShares.size()> kSharesInWords = {
    "interactions that are choices", "interactions inside a rec",
    "interactions that begin a new declaration",
    "the times that a role is told of a choice, in which it is dismissed"};

/// How to talk to the commands that a run is given.
struct ProgramOptions {
  std::optional<Contract> contract;
  bool batch = false;
  std::optional<double> timeout;

  void declare(Options& options);
  Implementation implementation(const std::string& command) const;
};

/// The options of every command that checks properties.
class PlanOptions {
 public:
  void declare(Options& options);
  /// For a saved header to choose the contract. Empty if the user has, or tests no command.
  std::function<Implementation(Contract)> command_under() const;
  Result<TestPlan> plan(const std::vector<MessagePattern>& erase = {}) const;
  bool names_an_algorithm() const { return algorithm_ || mutant_; }

 private:
  TestPlan plan_;
  /// Positions among the built-in ones, or past them for the defaults.
  std::vector<std::size_t> properties_;
  std::optional<Algorithm> algorithm_;
  std::optional<std::size_t> mutant_;
  std::optional<std::string> command_;
  std::optional<std::string> check_;
  ProgramOptions program_;
};

/// Where the result of a check goes, besides the report.
struct ReportOptions {
  bool json = false;
  bool verbose = false;
  std::optional<std::filesystem::path> folder;
  std::optional<std::filesystem::path> junit;

  void declare(Options& options);
  /// Fails now, not after a long run, if an output cannot or must not be written.
  Result<void> prepare(Destinations& destinations) const;
};

void declare_mutant(Options& options, std::optional<std::size_t>& position, std::string help);
void declare_generator(Options& options, GeneratorOptions& generator);
void declare_no_calls(Options& options, bool& no_calls);
void declare_jobs(Options& options, unsigned& jobs);
void declare_verbose(Options& options, bool& verbose);
void declare_dry_run(Options& options, bool& is_dry_run);
void declare_part(Options& options, std::optional<Shard>& shard,
                  std::optional<std::uint64_t>& skip);

}  // namespace lc::cli
