#include "properties/checker.hpp"

#include <numeric>

#include "formats/lgt_writer.hpp"
#include "generators/random.hpp"

namespace lc {
namespace {

struct PropertyRow {
  Check check;
  /// By Operation: full lightening, a step, the removal of a role.
  std::array<bool, 3> applies;
};

// In the order of Property.
constexpr std::array<PropertyRow, 7> kPropertyRows = {{
    {check_soundness, {true, true, false}},
    {check_soundness_unfolded, {true, true, false}},
    {check_lemma, {false, false, true}},
    {check_well_formed, {true, true, false}},
    {check_complete, {true, true, false}},
    {check_projectable, {true, false, false}},
    {check_confluent, {true, false, false}},
}};

bool applies(Property property, Operation operation) {
  return kPropertyRows.at(ordinal(property)).applies[ordinal(operation)];
}

}  // namespace

bool needs_steps(Property property) {
  return property == Property::Lemma || property == Property::Confluent;
}

std::vector<Property> expected_properties(Algorithm algorithm, bool has_steps) {
  using enum Property;
  if (algorithm == Algorithm::Safe) return {Soundness, SoundnessUnfolded, WellFormed, Projectable};
  if (has_steps) return {Soundness, SoundnessUnfolded, Lemma, WellFormed, Complete};
  return {Soundness, SoundnessUnfolded, WellFormed, Complete};
}

Checker::Checker(std::unique_ptr<Subject> subject, CheckOptions options)
    : subject_(std::move(subject)), options_(std::move(options)) {
  judges_.subject = subject_.get();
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
  judges_.undecided = false;
  judges_.sampled = false;
  const bool accepted = accepts(input);
  if (accepted) {
    // Steps come first: a failure at one site says more than one of the whole function.
    if (Steps* const steps = subject_->steps()) {
      if (is_wanted(Operation::Step)) check_steps(input, *steps);
      if (is_wanted(Operation::RoleRemoval)) check_role_removals(input, *steps);
    }
    check_full_lightening(input);
    if (!failures_.empty() && failures_[0].breakdown == Breakdown::Type::Interrupted)
      return failures_;
  }
  Tally<Counter>& counters = judges_.statistics.counters;
  ++counters[Counter::Cases];
  counters[Counter::Interactions] += input.protocol().size();
  if (accepted && !input.sites().empty()) ++counters[Counter::CasesWithSite];
  if (!accepted && !judges_.undecided) ++counters[Counter::Skipped];
  if (judges_.undecided) ++counters[Counter::Undecided];
  if (judges_.sampled) ++counters[Counter::Sampled];
  std::ranges::sort(failures_, {}, &Failure::property);
  return failures_;
}

Statistics Checker::take_statistics() {
  judges_.statistics.rules += judges_.comparer.take_rules_fired();
  if (Steps* const steps = subject_->steps())
    judges_.statistics.clauses += steps->take_clauses_fired();
  return std::exchange(judges_.statistics, {});
}

bool Checker::is_wanted(Operation operation) const {
  return std::ranges::any_of(options_.properties,
                             [&](Property property) { return applies(property, operation); });
}

bool Checker::accepts(const Analysed& input) {
  const auto projectable = std::ranges::count(options_.properties, Property::Projectable);
  if (projectable == 0 && !options_.needs_projectable_input) return true;
  judges_.input_projectability = judges_.projection.decide(input);
  if (judges_.input_projectability == Projectability::Projectable) return true;
  judges_.undecided = judges_.input_projectability == Projectability::Inconclusive;
  return !options_.needs_projectable_input && std::ssize(options_.properties) > projectable;
}

void Checker::check_full_lightening(const Analysed& input) {
  if (!is_wanted(Operation::FullLightening)) return;
  if (std::optional<Breakdown> breakdown = subject_->lighten(input, output_)) {
    failures_.push_back({Property::Runs,
                         Operation::FullLightening,
                         0,
                         "",
                         breakdown->standard_output,
                         {.reason = breakdown->reason, .standard_error = breakdown->standard_error},
                         breakdown->type});
    return;
  }
  judge({Operation::FullLightening, input, output_}, 0, Role::None);
}

void Checker::check_steps(const Analysed& input, Steps& steps) {
  draw_sample(input.sites().size(), input);
  for (const std::size_t k : sample_) {
    steps.step(input, input.sites()[k], output_.edit());
    ++judges_.statistics.counters[Counter::Steps];
    judge({Operation::Step, input, output_, input.sites()[k]}, k + 1, Role::None);
  }
}

void Checker::check_role_removals(const Analysed& input, Steps& steps) {
  const std::vector<Role>& roles =
      roles_.collect(input.protocol(), NodeId::First, input.protocol().limit());
  draw_sample(roles.size(), input);
  for (const std::size_t k : sample_) {
    steps.remove_role(input, roles[k], output_.edit());
    judge({Operation::RoleRemoval, input, output_}, 0, roles[k]);
  }
}

// Each member costs a pass over the input, so taking all of a large one would be quadratic.
void Checker::draw_sample(std::size_t population, const Analysed& input) {
  constexpr std::size_t kNodesForSamples = 4'000'000;
  constexpr std::size_t kSmallestSample = 3;
  const std::size_t affordable =
      std::max(kSmallestSample, kNodesForSamples / input.protocol().node_count());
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

void Checker::judge(const Application& application, std::size_t site_number, Role role) {
  const auto fail = [&](Property property, Witness witness) {
    const Protocol& input = application.input.protocol();
    std::string target = role == Role::None ? "" : input.names().roles[role];
    if (site_number != 0) target = spell_action(input, application.site, application.site + 1);
    failures_.push_back({property, application.operation, site_number, std::move(target),
                         to_lgt(output_.protocol()), std::move(witness)});
  };
  if (std::optional<Witness> defect = analyse_output(output_)) {
    if (!has_failed(Property::WellFormed)) fail(Property::WellFormed, std::move(*defect));
    return;
  }
  for (const Property property : options_.properties) {
    if (!applies(property, application.operation) || has_failed(property)) continue;
    if (auto witness = kPropertyRows[ordinal(property)].check(application, judges_)) {
      fail(property, std::move(*witness));
    }
  }
}

bool Checker::has_failed(Property property) const {
  return std::ranges::find(failures_, property, &Failure::property) != failures_.end();
}

}  // namespace lc
