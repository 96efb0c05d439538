#include "campaign/engine/file_cases.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <filesystem>
#include <optional>
#include <variant>

#include <set>
#include "campaign/engine/callers.hpp"
#include "projection/connections.hpp"
#include "support/interrupt.hpp"
#include "support/shell.hpp"
#include "support/stopwatch.hpp"
#include "text/files.hpp"

namespace lc {
namespace {

constexpr std::uint64_t kDefaultSeed = 1;

class FileVerifier {
 public:
  explicit FileVerifier(const VerifyOptions& options)
      : options_(options), marker_({options.keep, options.plan.erase}) {}

  Result<Verification> verify(const std::vector<InputFile>& files) {
    file_count_ = files.size();
    for (; files_done_ < file_count_ && !stopped_by_; ++files_done_) {
      show_progress(0);
      verify_file(files[files_done_]);
    }
    if (stopped_by_) return tl::unexpected(*stopped_by_);
    if (all_.bad_files() == 0 && !was_interrupted()) {
      if (const Result<void> matched = marker_.check_all_matched(); !matched)
        return pass_on(matched);
    }
    return std::move(all_);
  }

 private:
  void show_progress(double share_of_file) const {
    options_.observer.advance(files_done_, (static_cast<double>(files_done_) + share_of_file) /
                                               static_cast<double>(file_count_));
  }

  void verify_file(const InputFile& file) {
    stopwatch_ = Stopwatch();
    FileResult blank{display_name(file.path)};
    if (was_interrupted()) {
      blank.doubt = "the run was interrupted";
      return add(std::move(blank));
    }
    Result<Source> source = file.read();
    const Result<void> planned = source ? plan_for(*source, blank) : pass_on(source);
    if (!planned) return add_unreadable(std::move(blank), planned.error());
    Result<ProtocolFile> opened = ProtocolFile::open(std::move(*source), file.path, options_.load);
    if (!opened) return add_unreadable(std::move(blank), opened.error());
    for (std::size_t position = 0; position < opened->count() && !stopped_by_; ++position) {
      FileResult result = blank;
      if (opened->count() > 1) result.protocol = opened->name(position);
      Result<Loaded> loaded = opened->tree(position);
      const Result<void> plain = loaded.and_then([&](const Loaded& read) {
        return plan_.wants_projectable_inputs() ? check_callers_do_not_matter(read)
                                                : Result<void>();
      });
      if (plain) {
        verify_protocol(file.path, std::move(*loaded), result);
        add(std::move(result));
      } else {
        add_unreadable(std::move(result), plain.error());
      }
    }
  }

  void add(FileResult result) {
    result.seconds = std::exchange(stopwatch_, Stopwatch()).seconds();
    all_.files.push_back(std::move(result));
  }

  void add_unreadable(FileResult result, const Error& error) {
    // An error in a module is that of each file that imports it.
    if (errors_said_.insert(error.message).second) options_.observer.say(error.message);
    result.error = error;
    add(std::move(result));
  }

  void verify_protocol(const std::filesystem::path& path, Loaded loaded, FileResult& result) {
    for (const std::string& note : loaded.notes) options_.observer.say("note: " + note);
    for (const scribble::Warning& warning : loaded.warnings)
      options_.observer.say("warning: " + describe(warning));
    Result<void> checked = marker_.apply(loaded.protocol);
    if (checked && options_.plan.erase.empty())
      checked = Marker({.erase = plan_.erase}).apply(loaded.protocol);
    // A mistyped pattern is refused before the work wherever that is already certain.
    if (checked && file_count_ == 1 && result.protocol.empty())
      checked = marker_.check_all_matched();
    if (plan_.external) {
      if (plan_.wants_projectable_inputs() && rests_on_connections(loaded.protocol))
        result.doubt =
            "it is projectable only thanks to its connects, of which .lgt cannot tell the command";
      loaded.protocol = with_kept_messages_written(without_connections(std::move(loaded.protocol)));
    }
    if (checked && result.doubt.empty()) checked = check(path, loaded.protocol, result);
    if (!checked) stopped_by_ = checked.error();
  }

  Result<void> plan_for(const Source& source, FileResult& result) {
    plan_ = options_.plan;
    seed_ = options_.seed.value_or(kDefaultSeed);
    if (options_.headers != VerifyOptions::Headers::Ignore) {
      const Result<std::optional<SavedHeader>> header = read_saved_header(source);
      if (!header) return pass_on(header);
      if (const std::optional<SavedHeader>& saved = *header) {
        follow(*saved, result);
      } else {
        options_.observer.say(fmt::format(
            "note: {} has no header of a saved counterexample, so it is checked as verify would",
            result.file));
      }
    }
    return plan_.validate().or_else([&](const Error& error) -> Result<void> {
      return bad_input(result.file + ": " + error.message);
    });
  }

  void follow(const SavedHeader& header, FileResult& result) {
    seed_ = options_.seed.value_or(header.sample_seed);
    if (!plan_.steps) plan_.steps = header.steps;
    if (options_.headers == VerifyOptions::Headers::TakePropertyAndSubject)
      take_subject(header, result);
    if (!plan_.chosen.empty() || needs_whole_plan(header.property)) return;
    plan_.chosen = {*find_built_in(header.property)};
    if (const Result<void> valid = plan_.validate(); !valid) {
      plan_.chosen.clear();
      result.doubt = fmt::format("it was saved for {}, which cannot be checked here: {}",
                                 header.property, valid.error().message);
    }
  }

  void take_subject(const SavedHeader& header, FileResult& result) {
    if (!plan_.external || header.external) plan_.erase = header.erase;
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
    result.properties = names_of(plan_.properties());
    result.size = input.protocol().size();
    result.sites = input.sites().size();
    // Kept while the plan stays the same, so that a --batch command keeps running.
    if (const std::string flags = plan_.flags() + (plan_.erase.empty() ? "" : " --erase");
        !checker_ || checker_flags_ != flags) {
      checker_.emplace(plan_.make_checker([this](double share) { show_progress(share); }));
      checker_flags_ = flags;
    }
    const std::vector<Failure> failures = checker_->check(input, seed_, true);
    note_limits(checker_->take_statistics(), result);
    for (const Failure& failure : failures) {
      if (Result<void> started = check_started(failure); !started) return started;
      if (failure.breakdown == Breakdown::Type::Interrupted) {
        result.doubt = "the run was interrupted";
        break;
      }
      auto processed = process_finding({input,
                                        failure,
                                        seed_,
                                        seed_,
                                        result.name(),
                                        command_for(path, result.protocol),
                                        {row_of(plan_.algorithm).needs_projectable_input},
                                        // Shrinking renames the messages that a list names.
                                        options_.shrinks && plan_.erase.empty(),
                                        all_.files.empty()},
                                       plan_, options_.folder, options_.observer, all_.save_error);
      if (auto* const found = std::get_if<Counterexample>(&processed)) {
        found->file = result.file;
        result.counterexamples.push_back(std::move(*found));
      } else {
        result.doubt = std::get<Flake>(processed).doubt;
      }
    }
    return {};
  }

  void note_limits(const Statistics& statistics, FileResult& result) {
    all_.statistics += statistics;
    result.doubt = statistics.doubt_about_each_case();
    if (statistics.counters[Counter::Sampled] > 0) {
      result.remark =
          fmt::format("in a sample with seed {}, {}", seed_, statistics.sample_in_words());
    }
  }

  std::string command_for(const std::filesystem::path& path, const std::string& protocol) const {
    std::string command = "lightcheck verify " + shell_quoted(path.string()) + plan_.flags();
    if (seed_ != kDefaultSeed) command += fmt::format(" --seed {}", seed_);
    const LoadOptions& load = options_.load;
    if (load.format)
      command += *load.format == InputFormat::Lgt ? " --from lgt" : " --from scribble";
    if (const std::string name = load.scribble.protocol.value_or(protocol); !name.empty())
      command += " --protocol " + shell_quoted(name);
    for (const MessagePattern& pattern : marker_.matched_last().keep)
      command += " --keep " + shell_quoted(pattern.text);
    for (const MessagePattern& pattern :
         options_.plan.erase.empty() ? plan_.erase : marker_.matched_last().erase)
      command += " --erase " + shell_quoted(pattern.text);
    if (load.scribble.writer)
      command +=
          load.scribble.writer == Writer::Release1 ? " --written-by 0.1.0" : " --written-by other";
    for (const auto& root : load.scribble.import_paths)
      command += " --import-path " + shell_quoted(root.string());
    return command;
  }

  const VerifyOptions& options_;
  Marker marker_;
  Verification all_;
  std::set<std::string> errors_said_;
  /// An error of usage, which no other file would escape.
  std::optional<Error> stopped_by_;
  std::size_t file_count_ = 0;
  std::size_t files_done_ = 0;
  Stopwatch stopwatch_;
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

Result<Verification> verify_files(const std::vector<InputFile>& files,
                                  const VerifyOptions& options) {
  return FileVerifier(options).verify(files);
}

}  // namespace lc
