#include "harness/checker/checker.hpp"

#include <algorithm>
#include <numeric>

#include "base/support/interrupt.hpp"
#include "base/support/stopwatch.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "generators/random.hpp"
#include "harness/checker/crash_signature.hpp"
#include "harness/checker/projection_traits.hpp"
#include "properties/judges/cuts.hpp"

namespace lc {
namespace {

// Each member costs a pass over the input, so taking all of a large one is quadratic.
std::size_t usual_sample(const Analysed& input) {
  constexpr std::size_t kNodesForSamples = 4'000'000;
  constexpr std::size_t kSmallestSample = 3;
  return std::max(kSmallestSample, kNodesForSamples / input.protocol().node_count());
}

Witness witness_of(const Breakdown& breakdown) {
  return {breakdown.reason, Witness::StandardError{breakdown.standard_error}, breakdown.kind};
}

}  // namespace

Failure failure_of(std::string_view property, const Request& request, std::string output,
                   Witness witness) {
  const Protocol& input = request.input.protocol();
  Failure failure{std::string(property), request.operation, 0, "",
                  std::move(output),     std::move(witness)};
  if (request.role != Role::None) failure.target = input.names().roles[request.role];
  if (request.operation == Operation::Step) {
    failure.site = request.input.site_number(request.site);
    failure.target = spell_signal(input, request.site);
  }
  return failure;
}

Checker::Checker(std::unique_ptr<Subject> subject, CheckOptions options)
    : subject_(std::move(subject)),
      projection_(dynamic_cast<ProjectionSubject*>(subject_.get())),
      ours_(std::move(options.ours)),
      options_(std::move(options)),
      judges_{options_.max_states},
      names_(std::make_shared<std::vector<std::string>>(names_of(options_.properties))) {
  for (const Property& property : options_.properties)
    tasks_.push_back({property.instantiate ? property.instantiate() : property});
  counts_dismissals_ = options_.counts_traits && row_of(options_.algorithm).needs_dismissals &&
                       std::ranges::count(options_.properties, built_in::only_dismissals()) == 0;
}

CaseResult Checker::check(const Trial& trial) {
  constexpr std::size_t kLargestForSecondOpinion = 10'000;
  const Analysed& input = trial.input;
  seed_ = trial.seed;
  wants_second_opinion_ =
      trial.wants_second_opinion && input.protocol().node_count() <= kLargestForSecondOpinion;
  was_sampled_ = false;
  was_cut_short_ = false;
  if (options_.counts_traits) result_.counts.traits.emplace();
  check_preconditions(trial);
  // Steps come first: a failure at one site says more than one of the whole function.
  for (const Operation operation : {Operation::Step, Operation::RoleRemoval}) {
    if (subject_->has_steps() && is_wanted(operation) && !is_over()) check_sample(input, operation);
  }
  std::optional<std::size_t> paper_cuts;
  if (projection_ != nullptr) {
    check_projection(input);
  } else if (is_wanted(Operation::FullLightening) && !is_over() && lighten(input)) {
    if (options_.is_our_paper)
      paper_cuts =
          output_.protocol().declarations().size() - input.protocol().declarations().size();
    if (options_.compares && has_our_result_) compare_with_ours(input);
    if (options_.returns_output) result_.lightened = std::exchange(output_, {});
  }
  if (options_.finishes_each_case) finish_case();

  if (!was_cut_short_) count_case(input, paper_cuts);
  result_.was_interrupted = was_cut_short_ && result_.failures.empty();
  std::ranges::stable_sort(result_.failures, InReportOrder(), &Failure::property);
  return take_result();
}

std::optional<Failure> Checker::finish() {
  std::optional<Failure> first;
  const auto keep = [&](std::string_view property, const std::optional<Breakdown>& breakdown) {
    if (first || !breakdown) return;
    first = {std::string(property),
             Operation::FullLightening,
             0,
             "",
             breakdown->standard_output,
             witness_of(*breakdown),
             breakdown->type};
  };
  keep(kRuns, subject_->finish());
  for (const Task& task : tasks_) {
    if (task.property.finish) keep(task.property.name, task.property.finish());
  }
  return first;
}

void Checker::finish_case() {
  if (std::optional<Failure> failure = finish()) result_.failures = {std::move(*failure)};
}

void Checker::count_case(const Analysed& input, std::optional<std::size_t> paper_cuts) {
  result_.counts.statuses.reserve(tasks_.size());
  for (const Task& task : tasks_) {
    const bool has_site = task.status == PropertyStatus::Checked && !input.sites().empty();
    result_.counts.statuses.push_back(has_site ? PropertyStatus::CheckedWithSite : task.status);
  }
  Tally<Counter>& counters = judges_.counters;
  ++counters[Counter::Cases];
  if (result_.counts.traits && std::ranges::any_of(tasks_, &Task::applies)) {
    trait_counter_.count(input, *result_.counts.traits, paper_cuts);
    if (projection_ != nullptr) count_projection_traits(input, *result_.counts.traits);
    result_.counts.depth = trait_counter_.depth();
    if (counts_dismissals_) judges_.find_dismissals(input);
  }
  counters[Counter::Interactions] += input.protocol().size();
  if (!input.sites().empty() && std::ranges::any_of(tasks_, &Task::applies))
    ++counters[Counter::CasesWithSite];
  if (std::ranges::any_of(tasks_, [](const Task& task) {
        return !task.applies && task.status == PropertyStatus::Skipped;
      }))
    ++counters[Counter::Skipped];
  if (result_.is_undecided()) ++counters[Counter::Undecided];
  if (was_sampled_) ++counters[Counter::Sampled];
  if (input.sites().empty() && subject_->repeats_steps() && counters[Counter::RolesRemoved] == 0 &&
      result_.counts.counters[Counter::RolesRemoved] == 0)
    ++counters[Counter::WithoutQuestion];
}

CaseResult Checker::take_result() {
  result_.counts.properties = names_;
  result_.counts.counters += std::exchange(judges_.counters, {});
  result_.counts.rules += judges_.comparer.take_rules_fired();
  result_.counts.clauses += subject_->take_clauses_fired();
  return std::exchange(result_, {});
}

bool Checker::is_wanted(Operation operation) const {
  return std::ranges::any_of(
      tasks_, [&](const Task& task) { return task.applies && task.property.needs.has(operation); });
}

void Checker::check_preconditions(const Trial& trial) {
  const bool all_need_it = row_of(options_.algorithm).needs_projectable_input;
  std::optional<Projectability> verdict = trial.projectability;
  for (Task& task : tasks_) {
    task.status = PropertyStatus::Checked;
    if (all_need_it || task.property.needs.projectable_input) {
      if (!verdict) verdict = judges_.projection.decide(trial.input);
      if (verdict == Projectability::Unprojectable) task.status = PropertyStatus::Skipped;
      if (verdict == Projectability::Inconclusive) task.status = PropertyStatus::Undecided;
    }
    task.applies = task.status == PropertyStatus::Checked;
  }
}

bool Checker::lighten(const Analysed& input) {
  if (subject_->repeats_steps() &&
      input.sites().size() >
          std::max({std::uint64_t{usual_sample(input)}, options_.steps.value_or(0),
                    options_.max_states.value_or(0)})) {
    note_breakdown({input}, {Breakdown::Type::GaveUp, "too many steps"});
    return false;
  }
  has_our_result_ = ours_ && !ours_->apply({input}, our_result_) && our_result_.analyse();
  const std::function watch = [this](const Request& step, Analysed& output) {
    const std::size_t known = result_.failures.size();
    judge(step, output, false);
    for (Failure& failure : std::span(result_.failures).subspan(known))
      failure.reached = to_lgt(step.input.protocol());
  };
  return try_out({.input = input, .watch = &watch}, wants_second_opinion_);
}

void Checker::note_breakdown(const Request& request, const Breakdown& breakdown,
                             std::string_view property) {
  if (breakdown.type == Breakdown::Type::GaveUp) {
    for (Task& task : tasks_) {
      if (task.applies && task.property.needs.has(request.operation))
        task.status = PropertyStatus::Undecided;
    }
  } else if (breakdown.type == Breakdown::Type::Interrupted) {
    was_cut_short_ = true;
  } else {
    Witness witness = witness_of(breakdown);
    if (breakdown.type == Breakdown::Type::Crash) {
      const std::string signature =
          crash_signature(breakdown.standard_error, request.input.protocol());
      witness.kind += witness.kind.empty() || signature.empty() ? signature : ": " + signature;
    }
    result_.failures.push_back(
        failure_of(property, request, breakdown.standard_output, std::move(witness)));
    result_.failures.back().breakdown = breakdown.type;
    if (property != kRuns) return;
    note_missing_output(request.operation);
    // It comes last, and will not be asked for now.
    note_missing_output(Operation::FullLightening);
  }
}

void Checker::note_missing_output(Operation operation) {
  for (Task& task : tasks_) {
    if (task.status == PropertyStatus::Checked && task.property.needs.has(operation) &&
        !has_failed(task.property.name))
      task.status = PropertyStatus::Unasked;
  }
}

void Checker::compare_with_ours(const Analysed& input) {
  const auto removed_in = [&](const Analysed& output) {
    return input.sites().size() - std::min(input.sites().size(), output.sites().size());
  };
  bool differs = removed_in(output_) != removed_in(our_result_);
  Tally<Counter>& counters = judges_.counters;
  if (row_of(options_.algorithm).has_steps) {
    const auto cuts = read_cuts(input, output_);
    differs = !cuts || *cuts != read_cuts(input, our_result_).value();
  } else {
    ++counters[Counter::ComparedByCount];
  }
  ++counters[Counter::Compared];
  if (differs) ++counters[Counter::DifferentFromOurs];
  counters[Counter::SitesRemoved] += removed_in(output_);
  counters[Counter::SitesRemovedByOurs] += removed_in(our_result_);
  if (options_.seeks_departure && differs) seek_departure(input);
  if (options_.seeks_departure && !differs) ++counters[Counter::AsDefined];
}

void Checker::seek_departure(const Analysed& input) {
  const Property as_defined = built_in::as_defined();
  PropertyResult judged = as_defined.judge({{input}, output_, *subject_, seed_, false}, judges_);
  if (std::holds_alternative<Holds>(judged)) ++judges_.counters[Counter::AsDefined];
  if (auto* const witness = std::get_if<Witness>(&judged)) {
    result_.departure =
        failure_of(as_defined.name, {input}, to_lgt(output_.protocol()), std::move(*witness));
    // One is enough, and showing that no order of steps will do is slow.
    options_.seeks_departure = false;
  }
}

void Checker::check_sample(const Analysed& input, Operation operation) {
  const bool is_step = operation == Operation::Step;
  const std::size_t population =
      is_step ? input.sites().size()
              : roles_.collect(input.protocol(), NodeId::First, input.protocol().limit()).size();
  judges_.counters[is_step ? Counter::Sites : Counter::Roles] += population;
  draw_sample(population, input);
  Sample sample{input, operation, sample_};
  if (is_step && wants_second_opinion_ && !sample_.empty())
    sample.site_for_second_opinion = input.sites()[sample_[Random(seed_).below(sample_.size())]];
  if (!options_.share || sample_.size() <= usual_sample(input)) return take(sample);
  options_.share(sample, [&](CaseResult result) { return merge(std::move(result), operation); });
}

void Checker::take(const Sample& sample) {
  const auto& [input, operation, members, site_for_second_opinion] = sample;
  for (std::size_t taken = 0; taken < members.size(); ++taken) {
    was_cut_short_ = was_interrupted();
    if (is_over()) return;
    const std::size_t k = members[taken];
    if (operation == Operation::Step) {
      if (options_.progress)
        options_.progress(static_cast<double>(taken) / static_cast<double>(members.size()));
      ++judges_.counters[Counter::Steps];
      try_out(Request::step(input, input.sites()[k]), input.sites()[k] == site_for_second_opinion);
    } else {
      ++judges_.counters[Counter::RolesRemoved];
      try_out(Request::removal(input, roles_.roles()[k]));
    }
  }
}

// No property of single steps has a precondition.
CaseResult Checker::check_piece(const Sample& piece) {
  for (Task& task : tasks_) task.status = PropertyStatus::Checked;
  if (piece.operation != Operation::Step)
    roles_.collect(piece.input.protocol(), NodeId::First, piece.input.protocol().limit());
  take(piece);
  finish_case();
  for (const Task& task : tasks_) result_.counts.statuses.push_back(task.status);
  result_.was_interrupted = was_cut_short_;
  return take_result();
}

/// False if there is no point in going on.
bool Checker::merge(CaseResult piece, Operation operation) {
  result_.counts.add(piece.counts);
  was_cut_short_ = piece.was_interrupted;
  for (Failure& failure : piece.failures) {
    if (!has_failed(failure.property)) result_.failures.push_back(std::move(failure));
  }
  bool is_open = false;
  for (std::size_t k = 0; k < tasks_.size(); ++k) {
    Task& task = tasks_[k];
    if (piece.counts.statuses[k] != PropertyStatus::Checked) task.status = piece.counts.statuses[k];
    is_open = is_open || (task.property.needs.has(operation) && !has_failed(task.property.name));
  }
  return is_open && !is_over();
}

void Checker::draw_sample(std::size_t population, const Analysed& input) {
  const std::uint64_t affordable = options_.steps.value_or(usual_sample(input));
  sample_.resize(affordable < population ? static_cast<std::size_t>(affordable) : population);
  std::iota(sample_.begin(), sample_.end(), 0);
  if (population <= affordable) return;
  was_sampled_ = true;
  Random random(seed_);
  const auto start_of = [&](std::uint64_t part) {
    return static_cast<std::size_t>(part * population / affordable);
  };
  for (std::size_t& k : sample_) k = start_of(k) + random.below(start_of(k + 1) - start_of(k));
}

bool Checker::try_out(const Request& request, bool wants_second_opinion) {
  std::optional<Stopwatch> stopwatch;
  if (request.operation == Operation::FullLightening) stopwatch.emplace();
  const std::optional<Breakdown> breakdown = subject_->apply(request, output_);
  if (stopwatch) result_.seconds_to_lighten = stopwatch->seconds();
  if (breakdown) {
    note_breakdown(request, *breakdown);
    return false;
  }
  return judge(request, output_, wants_second_opinion);
}

bool Checker::is_silent_edit(const Request& request, const Protocol& output) {
  // Only a single step or removal is so like its input. Below this size there is little to gain,
  // and the rules that apply are all counted. A bound on states is one on the plain comparison.
  constexpr std::size_t kSmallestForShortcut = 20;
  return request.operation != Operation::FullLightening && !options_.max_states &&
         request.input.protocol().node_count() >= kSmallestForShortcut &&
         silent_edit_.leads(request.input, output);
}

bool Checker::judge(const Request& request, Analysed& output, bool wants_second_opinion) {
  const bool is_edit = is_silent_edit(request, output.protocol());
  const auto is_settled = [&](const Task& task) {
    const Property& property = task.property;
    return !task.applies || !property.needs.has(request.operation) ||
           (property.follows_from != nullptr &&
            property.follows_from(silent_edit_, request, output.protocol()));
  };
  if (is_edit && !wants_second_opinion && std::ranges::all_of(tasks_, is_settled)) return true;
  if (std::optional<Witness> defect = analyse_output(output)) {
    if (const std::string name = built_in::well_formed().name; !has_failed(name))
      result_.failures.push_back(failure_of(name, request, to_lgt(output.protocol()), *defect));
    note_missing_output(request.operation);
    return false;
  }
  const Application application{request,
                                output,
                                *subject_,
                                seed_,
                                wants_second_opinion,
                                is_edit,
                                has_our_result_ ? &our_result_ : nullptr};
  for (Task& task : tasks_) {
    if (task.applies && task.property.needs.has(request.operation) &&
        !has_failed(task.property.name) && !is_over())
      note(task.property.judge(application, judges_), task, application);
  }
  return true;
}

void Checker::note(PropertyResult judged, Task& task, const Application& application) {
  if (const auto* const holds = std::get_if<Holds>(&judged)) {
    was_sampled_ = was_sampled_ || holds->on_sample;
  } else if (auto* const witness = std::get_if<Witness>(&judged)) {
    result_.failures.push_back(failure_of(task.property.name, application,
                                          to_lgt(application.output.protocol()),
                                          std::move(*witness)));
  } else if (const auto* const breakdown = std::get_if<Breakdown>(&judged)) {
    note_breakdown(application, *breakdown, breakdown->is_of_property ? task.property.name : kRuns);
  } else {
    task.status = std::holds_alternative<Skipped>(judged) ? PropertyStatus::Skipped
                                                          : PropertyStatus::Undecided;
  }
}

}  // namespace lc
