#include "harness/runs/file_cases.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <optional>
#include <set>

#include "base/support/interrupt.hpp"
#include "base/support/shell.hpp"
#include "base/support/stopwatch.hpp"
#include "base/text/files.hpp"
#include "harness/runs/callers.hpp"
#include "roles/projection/connections.hpp"

namespace lc {
namespace {

constexpr std::uint64_t kDefaultSeed = 1;

/// The plan for a saved counterexample, and why that cannot show it to be mended, if so.
struct SavedPlan {
  SavedHeader header;
  std::shared_ptr<const TestPlan> plan{};
  std::string why_inconclusive{};
};

SavedPlan plan_for(const SavedHeader& header, const VerifyOptions& options) {
  SavedPlan saved{header};
  TestPlan plan = options.plan;
  if (header.external && options.command_under)
    plan.external = options.command_under(header.contract);
  if (!plan.steps) plan.steps = header.steps;
  if (options.headers == VerifyOptions::Headers::TakePropertyAndSubject) {
    if (!plan.external || header.external) {
      plan.erase = header.erase;
      plan.algorithm = header.algorithm;
    }
    if (!plan.external) plan.mutant = header.mutant;
    if (!plan.external && header.external) {
      saved.why_inconclusive =
          "it was found in an external command, which a header never runs; give "
          "--under-test, or --algorithm to check ours";
    }
  }
  const bool takes_property =
      plan.chosen.empty() && !plan.names_defaults && !needs_whole_plan(header.property);
  const Property* const property = find_built_in(header.property);
  if (takes_property && property == nullptr) {
    saved.why_inconclusive = fmt::format(
        "it was saved for {}, a property of your own, which a header never runs; it has to be "
        "given again",
        header.property);
  } else if (takes_property) {
    plan.chosen = {*property};
    if (const Result<void> valid = plan.validate(); !valid) {
      plan.chosen.clear();
      saved.why_inconclusive = fmt::format("it was saved for {}, which cannot be checked here: {}",
                                           header.property, valid.error().message);
    }
  }
  saved.plan = std::make_shared<const TestPlan>(std::move(plan));
  return saved;
}

/// Hands the protocols of one file after another to the engine.
class FileFeeder {
 public:
  FileFeeder(const VerifyOptions& options, const Observer& observer, bool has_one_file)
      : options_(options),
        observer_(observer),
        has_one_file_(has_one_file),
        marker_({options.keep, options.plan.erase}),
        usual_plan_(std::make_shared<const TestPlan>(options.plan)) {}

  /// An error is one of usage, which no other file would escape.
  Result<void> feed(const InputFile& file, Bench& bench) {
    stopwatch_ = Stopwatch();
    FileResult blank{display_name(file.path)};
    Result<ProtocolFile> opened = file.read().and_then([&](Source source) {
      return choose_plan(source, blank).and_then([&] {
        return ProtocolFile::open(std::move(source), file.path, options_.load);
      });
    });
    if (!opened) {
      blank.error = opened.error();
      add(std::move(blank), bench);
      return {};
    }
    for (std::size_t position = 0; position < opened->count() && !bench.is_over(); ++position) {
      FileResult result = blank;
      if (opened->count() > 1) result.protocol = opened->name(position);
      if (Result<Analysed> input = read_protocol(*opened, position); !input) {
        result.error = input.error();
      } else if (Result<void> fed = feed_protocol(file.path, std::move(*input), result, bench);
                 !fed) {
        return fed;
      }
      add(std::move(result), bench);
    }
    return {};
  }

  Result<void> check_all_matched() const { return marker_.check_all_matched(); }

 private:
  void add(FileResult result, Bench& bench) {
    // An error in a module is that of each file that imports it.
    if (result.error && errors_said_.insert(result.error->message).second)
      observer_.say(result.error->message);
    result.seconds = std::exchange(stopwatch_, Stopwatch()).seconds();
    bench.add(std::move(result));
  }

  Result<void> choose_plan(const Source& source, FileResult& result) {
    plan_ = usual_plan_;
    seed_ = options_.seed.value_or(kDefaultSeed);
    if (options_.headers == VerifyOptions::Headers::Ignore) return {};
    const Result<std::optional<SavedHeader>> read = read_saved_header(source);
    if (!read) return pass_on(read);
    const std::optional<SavedHeader>& header = *read;
    if (!header) {
      observer_.say(fmt::format(
          "note: {} has no header of a saved counterexample, so it is checked as verify would",
          result.file));
      return {};
    }
    // Kept while the headers agree, so that a command keeps running.
    if (!saved_ || !saved_->header.has_plan_of(*header)) saved_ = plan_for(*header, options_);
    plan_ = saved_->plan;
    seed_ = options_.seed.value_or(header->sample_seed);
    result.why_inconclusive = saved_->why_inconclusive;
    return plan_->validate().or_else([&](const Error& error) -> Result<void> {
      return bad_input(result.file + ": " + error.message);
    });
  }

  Result<Analysed> read_protocol(ProtocolFile& file, std::size_t position) const {
    Result<Loaded> loaded = file.tree(position);
    if (!loaded) return pass_on(loaded);
    if (plan_->wants_projectable_inputs()) {
      if (const Result<void> plain = check_callers_do_not_matter(*loaded); !plain)
        return pass_on(plain);
    }
    for (const std::string& note : loaded->notes) observer_.say("note: " + note);
    for (const scribble::Warning& warning : loaded->warnings)
      observer_.say("warning: " + describe(warning));
    return std::move(loaded->protocol);
  }

  Result<void> feed_protocol(const std::filesystem::path& path, Analysed input, FileResult& result,
                             Bench& bench) {
    Result<void> marked = marker_.apply(input);
    if (marked && options_.plan.erase.empty())
      marked = Marker({.erase = plan_->erase}).apply(input);
    // A mistyped pattern is refused before the work wherever that is already certain.
    if (marked && has_one_file_ && result.protocol.empty()) marked = marker_.check_all_matched();
    if (plan_->external) {
      if (plan_->wants_projectable_inputs() && rests_on_connections(input))
        result.why_inconclusive =
            "it is projectable only thanks to its connects, of which .lgt cannot tell the command";
      input = with_kept_messages_written(without_connections(std::move(input)));
    }
    if (!marked || !result.why_inconclusive.empty()) return marked;

    result.properties = names_of(plan_->properties());
    for (const MessagePattern& pattern : erased_patterns()) result.hidden.push_back(pattern.text);
    result.size = input.protocol().size();
    result.sites = input.sites().size();
    const auto provenance = [&] {
      Provenance found{result.name(), command_for(path, result.protocol), seed_, {}, {},
                       result.file};
      // Shrinking renames the messages that a list names.
      if (plan_->erase.empty())
        found.shrinking = {row_of(plan_->algorithm).needs_projectable_input};
      return found;
    };
    bench.check({{input, seed_, true}, plan_, provenance, &result});
    return {};
  }

  const std::vector<MessagePattern>& erased_patterns() const {
    return options_.plan.erase.empty() ? plan_->erase : marker_.matched_last().erase;
  }

  std::string command_for(const std::filesystem::path& path, const std::string& protocol) const {
    std::string command = "lightcheck verify " + shell_quoted(path.string()) + plan_->flags();
    if (seed_ != kDefaultSeed) command += fmt::format(" --seed {}", seed_);
    const LoadOptions& load = options_.load;
    if (load.format)
      command += *load.format == InputFormat::Lgt ? " --from lgt" : " --from scribble";
    if (const std::string name = load.scribble.protocol.value_or(protocol); !name.empty())
      command += " --protocol " + shell_quoted(name);
    for (const MessagePattern& pattern : marker_.matched_last().keep)
      command += " --keep " + shell_quoted(pattern.text);
    for (const MessagePattern& pattern : erased_patterns())
      command += " --erase " + shell_quoted(pattern.text);
    if (load.scribble.writer)
      command +=
          load.scribble.writer == Writer::Release1 ? " --written-by 0.1.0" : " --written-by other";
    for (const auto& root : load.scribble.import_paths)
      command += " --import-path " + shell_quoted(root.string());
    return command;
  }

  const VerifyOptions& options_;
  const Observer& observer_;
  bool has_one_file_;
  Marker marker_;
  std::shared_ptr<const TestPlan> usual_plan_;
  std::optional<SavedPlan> saved_;
  std::set<std::string> errors_said_;

  // Of the current file.
  std::shared_ptr<const TestPlan> plan_;
  std::uint64_t seed_ = 0;
  Stopwatch stopwatch_;
};

}  // namespace

Result<RunResult> verify_files(const std::vector<InputFile>& files, VerifyOptions options,
                               RunOptions run) {
  options.plan.step_jobs = std::exchange(run.jobs, 1U);
  FileFeeder feeder(options, run.observer, files.size() == 1);
  std::size_t begun = 0;
  const auto feed = [&](std::uint64_t, Bench& bench) { return feeder.feed(files[begun++], bench); };
  Result<RunResult> result = run_cases({files.size(), [&] { return feed; }}, run, {});
  if (!result) return result;
  result->asks_if_as_defined =
      options.plan.asks_if_as_defined() &&
      (options.headers == VerifyOptions::Headers::Ignore || result->departure);
  result->mark_files_if_all_were_skipped();
  for (const InputFile& file : std::span(files).subspan(begun))
    result->add({.file = display_name(file.path), .why_inconclusive = std::string(kInterrupted)});
  if (result->bad_files() > 0 || was_interrupted()) return result;
  return feeder.check_all_matched().and_then([&] { return std::move(result); });
}

}  // namespace lc
