#include "properties/checker.hpp"

#include <algorithm>
#include <numeric>

#include "formats/lgt_writer.hpp"
#include "generators/random.hpp"
#include "properties/cuts.hpp"
#include "support/interrupt.hpp"

namespace lc {
namespace {

struct PropertyRow {
  Check check;
  bool of_full_lightening = false;
  bool of_steps = false;
  bool of_role_removals = false;
};

// In the order of Property.
constexpr std::array<PropertyRow, ordinal(Property::Runs)> kPropertyRows = {{
    {.check = check_soundness, .of_full_lightening = true, .of_steps = true},
    {.check = check_soundness_unfolded, .of_full_lightening = true, .of_steps = true},
    {.check = check_lemma, .of_role_removals = true},
    {.check = check_well_formed, .of_full_lightening = true, .of_steps = true},
    {.check = check_complete, .of_full_lightening = true, .of_steps = true},
    {.check = check_projectable, .of_full_lightening = true},
    {.check = check_confluent, .of_full_lightening = true},
    {.check = check_order, .of_full_lightening = true},
    {.check = check_only_dismissals, .of_full_lightening = true},
    {.check = check_as_defined, .of_full_lightening = true},
}};

bool applies(Property property, Operation operation) {
  const PropertyRow& row = kPropertyRows.at(ordinal(property));
  if (operation == Operation::FullLightening) return row.of_full_lightening;
  return operation == Operation::Step ? row.of_steps : row.of_role_removals;
}

// Each member costs a pass over the input, so taking all of a large one is quadratic.
std::size_t usual_sample(const Analysed& input) {
  constexpr std::size_t kNodesForSamples = 4'000'000;
  constexpr std::size_t kSmallestSample = 3;
  return std::max(kSmallestSample, kNodesForSamples / input.protocol().node_count());
}

Failure failure_of(Property property, const Request& request, std::string output, Witness witness) {
  const Protocol& input = request.input.protocol();
  Failure failure{property, request.operation, 0, "", std::move(output), std::move(witness)};
  if (request.operation == Operation::RoleRemoval)
    failure.target = input.names().roles[request.role];
  if (request.operation == Operation::Step) {
    failure.site = request.input.site_number(request.site);
    failure.target = spell_signal(input, request.site);
  }
  return failure;
}

}  // namespace

Checker::Checker(std::unique_ptr<Subject> subject, CheckOptions options)
    : subject_(std::move(subject)), ours_(std::move(options.ours)), options_(std::move(options)) {
  for (const Property property : options_.properties) tasks_.push_back({property});
  judges_.subject = subject_.get();
  judges_.max_states = options_.max_states;
  judges_.bounds.states = options_.max_states.value_or(kUnbounded);
  judges_.projection = Projection(options_.max_states.value_or(kDefaultProjectionBound));
}

const std::vector<Failure>& Checker::check(const Analysed& input, std::uint64_t seed,
                                           bool wants_second_opinion) {
  constexpr std::size_t kLargestForSecondOpinion = 10'000;
  failures_.clear();
  judges_.seed = seed;
  judges_.wants_second_opinion =
      wants_second_opinion && input.protocol().node_count() <= kLargestForSecondOpinion;
  judges_.sampled = false;
  was_cut_short_ = false;

  check_preconditions(input);
  // Steps come first: a failure at one site says more than one of the whole function.
  for (const Operation operation : {Operation::Step, Operation::RoleRemoval}) {
    if (subject_->has_steps() && is_wanted(operation) && !is_over()) check_sample(input, operation);
  }
  if (is_wanted(Operation::FullLightening) && !is_over() && try_out({input}) && ours_)
    compare_with_ours(input);
  if (!was_cut_short_) {
    count_case(input);
  } else if (failures_.empty()) {
    failures_.push_back({Property::Runs,
                         Operation::FullLightening,
                         0,
                         "",
                         "",
                         {"interrupted"},
                         Breakdown::Type::Interrupted});
  }
  std::ranges::sort(failures_, {}, &Failure::property);
  return failures_;
}

void Checker::count_case(const Analysed& input) {
  Tally<Outcome> outcomes;
  for (Task& task : tasks_) {
    ++outcomes[task.outcome];
    ++task.tally[task.outcome];
    if (task.outcome == Outcome::Checked && !input.sites().empty())
      ++task.tally[Outcome::CheckedWithSite];
  }
  Tally<Counter>& counters = judges_.statistics.counters;
  ++counters[Counter::Cases];
  counters[Counter::Interactions] += input.protocol().size();
  if (!input.sites().empty() && std::ranges::any_of(tasks_, &Task::applies))
    ++counters[Counter::CasesWithSite];
  if (outcomes[Outcome::Skipped] > 0) ++counters[Counter::Skipped];
  if (outcomes[Outcome::Undecided] > 0) ++counters[Counter::Undecided];
  if (judges_.sampled) ++counters[Counter::Sampled];
}

Statistics Checker::take_statistics() {
  judges_.statistics.rules += judges_.comparer.take_rules_fired();
  judges_.statistics.clauses += subject_->take_clauses_fired();
  for (Task& task : tasks_)
    judges_.statistics.outcomes[task.property] += std::exchange(task.tally, {});
  return std::exchange(judges_.statistics, {});
}

bool Checker::is_wanted(Operation operation) const {
  return std::ranges::any_of(
      tasks_, [&](const Task& task) { return task.applies && applies(task.property, operation); });
}

void Checker::check_preconditions(const Analysed& input) {
  const bool all_need_it = row_of(options_.algorithm).needs_projectable_input;
  std::optional<Projectability> verdict;
  for (Task& task : tasks_) {
    task.outcome = Outcome::Checked;
    if (all_need_it || needs_projectable_input(task.property)) {
      if (!verdict) verdict = judges_.projection.decide(input);
      if (verdict == Projectability::Unprojectable) task.outcome = Outcome::Skipped;
      if (verdict == Projectability::Inconclusive) task.outcome = Outcome::Undecided;
    }
    task.applies = task.outcome == Outcome::Checked;
  }
}

void Checker::note_breakdown(const Request& request, const Breakdown& breakdown) {
  if (breakdown.type == Breakdown::Type::GaveUp) {
    for (Task& task : tasks_) task.outcome = Outcome::Undecided;
  } else if (breakdown.type == Breakdown::Type::Interrupted) {
    was_cut_short_ = true;
  } else {
    failures_.push_back(failure_of(
        Property::Runs, request, breakdown.standard_output,
        {breakdown.reason, Witness::StandardError{breakdown.standard_error}, breakdown.kind}));
    failures_.back().breakdown = breakdown.type;
  }
}

void Checker::compare_with_ours(const Analysed& input) {
  Analysed expected;
  ours_->apply({input}, expected);
  if (!expected.analyse()) return;
  const auto removed_in = [&](const Analysed& output) {
    return input.sites().size() - std::min(input.sites().size(), output.sites().size());
  };
  bool differs = removed_in(output_) != removed_in(expected);
  Tally<Counter>& counters = judges_.statistics.counters;
  if (row_of(options_.algorithm).has_steps) {
    const Result<std::vector<NodeId>> cuts = read_cuts(input, output_);
    differs = !cuts || *cuts != read_cuts(input, expected).value();
  } else {
    ++counters[Counter::ComparedByCount];
  }
  ++counters[Counter::Compared];
  if (differs) ++counters[Counter::DifferentFromOurs];
  counters[Counter::SitesRemoved] += removed_in(output_);
  counters[Counter::SitesRemovedByOurs] += removed_in(expected);
}

void Checker::check_sample(const Analysed& input, Operation operation) {
  const bool is_step = operation == Operation::Step;
  const std::size_t population =
      is_step ? input.sites().size()
              : roles_.collect(input.protocol(), NodeId::First, input.protocol().limit()).size();
  judges_.statistics.counters[is_step ? Counter::Sites : Counter::Roles] += population;
  draw_sample(population, input);
  const Portion portion{input, operation, sample_};
  if (!options_.share || sample_.size() <= usual_sample(input)) return take(portion);
  options_.share(portion,
                 [&](PortionResult result) { return merge(std::move(result), operation); });
}

void Checker::take(const Portion& portion) {
  const auto& [input, operation, members] = portion;
  for (std::size_t taken = 0; taken < members.size(); ++taken) {
    was_cut_short_ = was_interrupted();
    if (is_over()) return;
    const std::size_t k = members[taken];
    if (operation == Operation::Step) {
      if (options_.progress)
        options_.progress(static_cast<double>(taken) / static_cast<double>(members.size()));
      ++judges_.statistics.counters[Counter::Steps];
      try_out(Request::step(input, input.sites()[k]));
    } else {
      ++judges_.statistics.counters[Counter::RolesRemoved];
      try_out(Request::removal(input, roles_.roles()[k]));
    }
  }
}

// No property of single steps has a precondition.
PortionResult Checker::check(const Portion& portion) {
  failures_.clear();
  for (Task& task : tasks_) task.outcome = Outcome::Checked;
  if (portion.operation == Operation::RoleRemoval)
    roles_.collect(portion.input.protocol(), NodeId::First, portion.input.protocol().limit());
  take(portion);
  PortionResult result{std::move(failures_), {}, take_statistics(), was_cut_short_};
  for (const Task& task : tasks_) {
    if (task.outcome == Outcome::Undecided) result.undecided.push_back(task.property);
  }
  return result;
}

/// False if there is no point in going on.
bool Checker::merge(PortionResult result, Operation operation) {
  judges_.statistics += result.statistics;
  was_cut_short_ = result.was_cut_short;
  for (Failure& failure : result.failures) {
    if (!has_failed(failure.property)) failures_.push_back(std::move(failure));
  }
  bool is_open = false;
  for (Task& task : tasks_) {
    if (std::ranges::count(result.undecided, task.property) > 0) task.outcome = Outcome::Undecided;
    is_open = is_open || (applies(task.property, operation) && !has_failed(task.property));
  }
  return is_open && !is_over();
}

void Checker::draw_sample(std::size_t population, const Analysed& input) {
  const std::size_t affordable = options_.steps.value_or(usual_sample(input));
  sample_.resize(std::min(population, affordable));
  std::iota(sample_.begin(), sample_.end(), 0);
  if (population <= affordable) return;
  judges_.sampled = true;
  Random random(judges_.seed);
  for (std::size_t& k : sample_) {
    const std::size_t first = k * population / affordable;
    k = first + random.below((k + 1) * population / affordable - first);
  }
}

bool Checker::try_out(const Request& request) {
  if (const std::optional<Breakdown> breakdown = subject_->apply(request, output_)) {
    note_breakdown(request, *breakdown);
    return false;
  }
  const Application application{request, output_};
  const auto fail = [&](Property property, Witness witness) {
    failures_.push_back(
        failure_of(property, request, to_lgt(output_.protocol()), std::move(witness)));
  };
  if (std::optional<Witness> defect = analyse_output(output_)) {
    if (!has_failed(Property::WellFormed)) fail(Property::WellFormed, std::move(*defect));
    return false;
  }
  judges_.is_silent_edit.reset();
  for (Task& task : tasks_) {
    if (!task.applies || !applies(task.property, application.operation) ||
        has_failed(task.property))
      continue;
    judges_.undecided = false;
    if (auto witness = kPropertyRows[ordinal(task.property)].check(application, judges_)) {
      fail(task.property, std::move(*witness));
    }
    if (judges_.undecided) task.outcome = Outcome::Undecided;
  }
  return true;
}

bool Checker::has_failed(Property property) const {
  return std::ranges::find(failures_, property, &Failure::property) != failures_.end();
}

}  // namespace lc
