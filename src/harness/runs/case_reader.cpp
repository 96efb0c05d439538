#include "harness/runs/case_reader.hpp"

#include <fmt/format.h>

#include "base/text/files.hpp"
#include "harness/runs/callers.hpp"
#include "roles/projection/connections.hpp"

namespace lc {
namespace {

/// The plan for a saved counterexample, and why that cannot show it to be mended, if so.
std::pair<std::shared_ptr<const TestPlan>, std::string> plan_for(const SavedHeader& header,
                                                                 const VerifyOptions& options,
                                                                 Audience audience) {
  std::string why_inconclusive;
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
      why_inconclusive =
          "it was found in an external command, which a header never runs; give "
          "--under-test, or --algorithm to check ours";
    }
  }
  const bool takes_property =
      plan.chosen.empty() && !plan.names_defaults && !needs_whole_plan(header.property);
  const Property* const property = find_built_in(header.property);
  if (takes_property && property == nullptr) {
    why_inconclusive = fmt::format(
        "it was saved for {}, a property of your own, which a header never runs; it has to be "
        "given again",
        header.property);
  } else if (takes_property) {
    plan.chosen = {*property};
    if (const Result<void> valid = plan.validate(); !valid) {
      plan.chosen.clear();
      why_inconclusive =
          fmt::format("it was saved for {}, which cannot be checked here", header.property);
      if (audience == Audience::Command) why_inconclusive += ": " + valid.error().message;
    }
  }
  return {std::make_shared<const TestPlan>(std::move(plan)), why_inconclusive};
}

Result<Analysed> read_protocol(ProtocolFile& file, std::size_t position, FileCase& next) {
  Result<Loaded> loaded = file.tree(position);
  if (!loaded) return pass_on(loaded);
  if (const Result<void> fits = next.plan->check_size(loaded->protocol.protocol().size()); !fits)
    return bad_input(fmt::format("{}: {}", next.result.name(), fits.error().message));
  if (next.plan->wants_projectable_inputs()) {
    if (const Result<void> plain = check_callers_do_not_matter(*loaded); !plain)
      return pass_on(plain);
  }
  for (const std::string& note : loaded->notes) next.messages.push_back("note: " + note);
  for (const scribble::Warning& warning : loaded->warnings)
    next.messages.push_back("warning: " + describe(warning));
  return std::move(loaded->protocol);
}

}  // namespace

/// A file's turn at what the files share. It is passed on when this is destroyed.
class CaseReader::Turn {
 public:
  Turn(CaseReader& reader, std::size_t number) : reader_(reader), number_(number) {}
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn() {
    wait();
    const std::scoped_lock lock(reader_.mutex_);
    ++reader_.turn_;
    reader_.turn_passed_.notify_all();
  }

  void wait() {
    std::unique_lock lock(reader_.mutex_);
    reader_.turn_passed_.wait(lock, [&] { return reader_.turn_ == number_; });
  }

 private:
  CaseReader& reader_;
  std::size_t number_;
};

CaseReader::CaseReader(const std::vector<InputFile>& files, const VerifyOptions& options,
                       Audience audience)
    : files_(files),
      options_(options),
      audience_(audience),
      marker_({options.keep, options.plan.erase}),
      usual_plan_(std::make_shared<const TestPlan>(options.plan)) {}

std::vector<FileCase> CaseReader::read(std::size_t number,
                                       const std::function<void(FileCase)>& take) {
  constexpr std::size_t kMostHeld = 16;
  Turn turn(*this, number);
  const InputFile& file = files_[number];
  FileCase blank{.result = {display_name(file.path)}, .plan = usual_plan_};
  blank.provenance.run_seed = options_.seed.value_or(kDefaultSampleSeed);
  Result<ProtocolFile> opened = open(file, turn, blank);
  if (!opened) {
    blank.result.error = opened.error();
    return {std::move(blank)};
  }
  turn.wait();
  std::vector<FileCase> cases;
  for (std::size_t position = 0; position < opened->count(); ++position) {
    if (cases.size() == kMostHeld) {
      for (FileCase& each : std::exchange(cases, {})) take(std::move(each));
    }
    FileCase& next = cases.emplace_back(blank);
    blank.messages.clear();
    if (opened->count() > 1) next.result.protocol = opened->name(position);
    if (Result<Analysed> input = read_protocol(*opened, position, next); !input) {
      next.result.error = input.error();
    } else if (const Result<void> ready = prepare(file.path, std::move(*input), next); !ready) {
      next.usage_error = ready.error();
      break;
    }
  }
  return cases;
}

Result<ProtocolFile> CaseReader::open(const InputFile& file, Turn& turn, FileCase& blank) {
  Result<Source> source = file.read();
  if (!source) return pass_on(source);
  if (options_.headers != VerifyOptions::Headers::Ignore) {
    const Result<std::optional<SavedHeader>> header = read_saved_header(*source);
    if (!header) return pass_on(header);
    turn.wait();
    if (!*header) {
      blank.messages.push_back(fmt::format(
          "note: {} has no header of a saved counterexample, so it is checked as verify would",
          blank.result.file));
    } else if (const Result<void> chosen = choose_plan(**header, blank); !chosen) {
      return bad_input(blank.result.file + ": " + chosen.error().message);
    }
  }
  if (format_of(*source, file.path, options_.load) == InputFormat::Scribble) turn.wait();
  return ProtocolFile::open(std::move(*source), file.path, options_.load);
}

Result<void> CaseReader::choose_plan(const SavedHeader& header, FileCase& blank) {
  // Kept while the headers agree, so that a command keeps running.
  if (!saved_header_ || !saved_header_->has_plan_of(header)) {
    saved_header_ = header;
    saved_plan_ = plan_for(header, options_, audience_);
  }
  std::tie(blank.plan, blank.result.why_inconclusive) = saved_plan_;
  blank.provenance.run_seed = options_.seed.value_or(header.sample_seed);
  return blank.plan->validate();
}

Result<void> CaseReader::prepare(const std::filesystem::path& path, Analysed input,
                                 FileCase& next) {
  const TestPlan& plan = *next.plan;
  FileResult& result = next.result;
  Result<void> marked = marker_.apply(input);
  if (marked && options_.plan.erase.empty()) marked = Marker({.erase = plan.erase}).apply(input);
  // A mistyped pattern is refused before the work wherever that is already certain.
  if (marked && files_.size() == 1 && result.protocol.empty()) marked = marker_.check_all_matched();
  if (plan.projects() && !options_.keep.empty())
    return bad_input("--keep is about a lightening, and does not go with --contract project");
  if (plan.projects() && input.protocol().has(Kind::Call))
    result.why_inconclusive =
        "it has a call, and a projection is only given global types without one";
  if (plan.external) {
    if ((plan.wants_projectable_inputs() || plan.projects()) && rests_on_connections(input))
      result.why_inconclusive =
          "it is projectable only thanks to its connects, of which .lgt cannot tell the command";
    input = with_kept_messages_written(without_connections(std::move(input)));
  }
  if (!marked || !result.why_inconclusive.empty()) return marked;

  NamedProtocol named{path, next.provenance.run_seed, options_.load, marker_.matched_last()};
  if (!result.protocol.empty()) named.load.scribble.protocol = result.protocol;
  if (options_.plan.erase.empty()) named.marks.erase = plan.erase;
  result.properties = names_of(plan.properties());
  for (const MessagePattern& pattern : named.marks.erase) result.hidden.push_back(pattern.text);
  result.size = input.protocol().size();
  result.sites = input.sites().size();
  next.provenance = {result.name(), RunDescription{named, plan}.command_line(), named.seed, {}, {},
                     result.file};
  // Shrinking renames the messages that a list names.
  if (plan.erase.empty())
    next.provenance.shrinking = {row_of(plan.algorithm).needs_projectable_input};
  next.input = std::move(input);
  return {};
}

}  // namespace lc
