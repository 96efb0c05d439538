#include "campaign/search/verification.hpp"

#include <fmt/core.h>

#include "campaign/external/shell.hpp"
#include "formats/files.hpp"
#include "support/interrupt.hpp"
#include "support/stopwatch.hpp"

namespace lc {
namespace {

constexpr std::uint64_t kDefaultSeed = 1;

class FileVerifier {
 public:
  explicit FileVerifier(const VerifyOptions& options) : options_(options) {}

  Result<Verification> verify(const std::vector<std::filesystem::path>& files) {
    for (const std::filesystem::path& path : files) {
      const Stopwatch stopwatch;
      FileResult result{display_name(path)};
      if (was_interrupted()) {
        result.doubt = "the run was interrupted";
      } else if (const Result<Analysed> input = load(path, result); !input) {
        result.error = input.error();
        options_.observer.say(input.error().message);
      } else if (result.doubt.empty()) {
        if (const Result<void> checked = check(path, *input, result); !checked)
          return pass_on(checked);
      }
      result.seconds = stopwatch.seconds();
      all_.files.push_back(std::move(result));
    }
    return std::move(all_);
  }

 private:
  Result<Analysed> load(const std::filesystem::path& path, FileResult& result) {
    Result<Source> source = read_source(path);
    if (!source) return pass_on(source);
    plan_ = options_.plan;
    seed_ = options_.seed.value_or(kDefaultSeed);
    if (options_.headers != VerifyOptions::Headers::Ignore) {
      const Result<std::optional<SavedHeader>> header = read_saved_header(*source);
      if (!header) return pass_on(header);
      if (const std::optional<SavedHeader>& saved = *header) follow(*saved, result);
    }
    if (const Result<void> valid = plan_.validate(); !valid) {
      return bad_input(result.file + ": " + valid.error().message);
    }
    Result<Loaded> loaded = load_protocol(std::move(*source), path, options_.load);
    if (!loaded) return pass_on(loaded);
    for (const std::string& note : loaded->notes) options_.observer.say("note: " + note);
    for (const std::string& warning : loaded->warnings)
      options_.observer.say("warning: " + warning);
    return std::move(loaded->protocol);
  }

  void follow(const SavedHeader& header, FileResult& result) {
    seed_ = options_.seed.value_or(header.sample_seed);
    if (options_.headers == VerifyOptions::Headers::TakePropertyAndSubject)
      take_subject(header, result);
    if (!plan_.chosen.empty() || header.property == Property::Runs ||
        header.property == Property::WellFormed)
      return;
    plan_.chosen = {header.property};
    if (!plan_.validate()) plan_.chosen.clear();
  }

  void take_subject(const SavedHeader& header, FileResult& result) {
    if (plan_.external) {
      if (header.external) plan_.algorithm = header.algorithm;
      return;
    }
    plan_.algorithm = header.algorithm;
    plan_.mutant = header.mutant;
    if (header.external) {
      result.doubt =
          "it was found in an external command, which a header never runs; give "
          "--under-test, or --algorithm to check ours";
    }
  }

  Result<void> check(const std::filesystem::path& path, const Analysed& input, FileResult& result) {
    result.properties = plan_.properties();
    result.size = input.protocol().size();
    result.sites = input.sites().size();
    // Kept while the plan stays the same, so that a --batch command keeps running.
    if (!checker_ || checker_flags_ != plan_.flags()) {
      checker_.emplace(plan_.make_checker());
      checker_flags_ = plan_.flags();
    }
    const std::vector<Failure> failures = checker_->check(input, seed_, true);
    note_limits(checker_->take_statistics(), result);
    for (const Failure& failure : failures) {
      if (Result<void> started = check_started(failure); !started) return started;
      if (failure.breakdown == Breakdown::Type::Interrupted) {
        result.doubt = "the run was interrupted";
        break;
      }
      Counterexample& found = result.counterexamples.emplace_back(
          process_finding({input,
                           failure,
                           seed_,
                           seed_,
                           result.file,
                           command_for(path),
                           {plan_.algorithm == Algorithm::Safe},
                           options_.shrinks},
                          plan_, options_.folder, options_.observer, all_.save_error));
      found.file = result.file;
    }
    return {};
  }

  void note_limits(const Statistics& statistics, FileResult& result) {
    all_.statistics += statistics;
    if (statistics.counters[Counter::Undecided] > 0) result.doubt = "a bound was hit";
    if (statistics.counters[Counter::Skipped] > 0) {
      result.doubt =
          "the input is not projectable, so nothing was checked; `lightcheck project` says why";
    }
    if (statistics.counters[Counter::Sampled] > 0) {
      result.remark = fmt::format("sites, roles and orders are a sample with seed {}", seed_);
    }
  }

  std::string command_for(const std::filesystem::path& path) const {
    std::string command = "lightcheck verify " + shell_quoted(path.string()) + plan_.flags();
    if (seed_ != kDefaultSeed) command += fmt::format(" --seed {}", seed_);
    const LoadOptions& load = options_.load;
    if (load.format)
      command += *load.format == InputFormat::Lgt ? " --from lgt" : " --from scribble";
    if (load.scribble.protocol) command += " --protocol " + shell_quoted(*load.scribble.protocol);
    for (const auto& root : load.scribble.import_paths)
      command += " --import-path " + shell_quoted(root.string());
    return command;
  }

  const VerifyOptions& options_;
  Verification all_;
  TestPlan plan_;
  std::uint64_t seed_ = 0;
  std::optional<Checker> checker_;
  std::string checker_flags_;
};

}  // namespace

Verdict FileResult::verdict() const {
  if (!counterexamples.empty()) return Verdict::Counterexample;
  return error || !doubt.empty() ? Verdict::Inconclusive : Verdict::Holds;
}

Verdict Verification::verdict() const {
  for (const Verdict worst : {Verdict::Counterexample, Verdict::Inconclusive}) {
    if (std::ranges::any_of(files, [&](const FileResult& file) { return file.verdict() == worst; }))
      return worst;
  }
  return Verdict::Holds;
}

std::size_t Verification::bad_files() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(files, [](const FileResult& file) { return file.error.has_value(); }));
}

std::vector<Counterexample> Verification::counterexamples() const {
  std::vector<Counterexample> all;
  for (const FileResult& file : files)
    all.insert(all.end(), file.counterexamples.begin(), file.counterexamples.end());
  return all;
}

Result<Verification> verify_files(const std::vector<std::filesystem::path>& files,
                                  const VerifyOptions& options) {
  return FileVerifier(options).verify(files);
}

}  // namespace lc
