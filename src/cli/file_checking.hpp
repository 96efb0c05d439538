#pragma once

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/testing_options.hpp"
#include "harness/runs/file_cases.hpp"

namespace lc::cli {

/// What `verify` and `replay` have in common: they differ only in reading saved headers.
class FileCheckingCommand : public Command {
 public:
  void declare(Options& options) override;
  Result<Exit> run() override;

 private:
  virtual VerifyOptions::Headers headers(bool algorithm_was_named) const = 0;
  Result<void> draw(const std::vector<Counterexample>& counterexamples) const;

  std::vector<std::filesystem::path> paths_;
  InputOptions input_;
  PlanOptions plan_;
  ReportOptions report_;
  std::optional<std::uint64_t> seed_;
  unsigned jobs_ = 1;
  bool no_shrink_ = false;
  std::optional<std::filesystem::path> dot_;
};

}  // namespace lc::cli
