#include "harness/merging/merge.hpp"
#include <fmt/format.h>

#include <filesystem>
#include <optional>

#include "base/text/file_writing.hpp"
#include "cli/experiment_report.hpp"
#include "cli/input.hpp"
#include "cli/run_report.hpp"

namespace lc::cli {
namespace {

class MergeCommand : public Command {
 public:
  Help help() const override {
    return {
        "merge",
        "Combine the results of shards, or of the parts of an interrupted run",
        {"lightcheck fuzz --seed 1 --shard 1/2 > one.json",
         "lightcheck fuzz --seed 1 --shard 2/2 > two.json", "lightcheck merge one.json two.json"}};
  }

  void declare(Options& options) override {
    options.text("FILE", "", files_, "What each shard or part printed, in any order").many();
    options.flag("--check", check_only_, "Only check that each file is a whole shard");
    options.text("--out", "FILE", experiment_.csv_file, "For an experiment: write the CSV here");
    options.text("--junit", "FILE", run_.junit,
                 "For fuzz and exhaust: also write a JUnit XML report");
    declare_verbose(options, run_.verbose);
    declare_json(options, run_.json);
  }

  Result<Exit> run() override {
    if (check_only_) return check();
    for (const Result<void>& claimed :
         {claim("--out", experiment_.csv_file), claim("--junit", run_.junit)}) {
      if (!claimed) return pass_on(claimed);
    }
    Result<ShardResult> merged = merge_shards(files_);
    if (!merged) return pass_on(merged);
    if (const auto* const result = std::get_if<SearchResult>(&*merged)) {
      if (experiment_.csv_file)
        return bad_input("--out is for the CSV of an experiment; redirect standard output instead");
      return report_run(*result, run_);
    }
    if (run_.junit) return bad_input("--junit is for fuzz and exhaust, not for an experiment");
    auto& record = std::get<ExperimentRecord>(*merged);
    const std::size_t each = record.algorithms().size();
    const std::vector<Row> rows = std::exchange(record.rows, {});
    experiment_.json = run_.json;
    return experiment_.deliver(std::move(record), [&](const Emit& emit) {
      Result<void> emitted;
      for (std::size_t first = 0; first < rows.size() && emitted; first += each)
        emitted = emit(std::span(rows).subspan(first, each));
      return emitted.map([] { return true; });
    });
  }

 private:
  // In `merge --out *.csv`, the first shard is no input, and would be lost all the same.
  Result<void> claim(std::string_view option,
                     const std::optional<std::filesystem::path>& path) const {
    if (path && file_to_replace(*path) && read_shard(*path)) {
      return bad_input(fmt::format("{} {}: that is a shard's result, and it would be replaced",
                                   option, path->string()));
    }
    return Destinations(expand_folders(files_).files).claim(option, path);
  }

  Result<Exit> check() const {
    for (const std::filesystem::path& file : files_) {
      if (const Result<ShardResult> shard = read_shard(file); !shard) return pass_on(shard);
    }
    return Exit::Done;
  }

  std::vector<std::filesystem::path> files_;
  bool check_only_ = false;
  ReportOptions run_;
  ExperimentReport experiment_;
};

}  // namespace

std::unique_ptr<Command> make_merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace lc::cli
