#include "harness/experiment/measurer.hpp"

#include <fmt/format.h>

#include <array>
#include <variant>

#include <tuple>
#include "core/semantics/equivalence.hpp"
#include "generators/generator.hpp"
#include "harness/runs/callers.hpp"
#include "properties/judges/exact_saving.hpp"
#include "roles/projection/connections.hpp"

namespace lc {
namespace {

std::string decimal(double value) { return fmt::format("{:.12g}", value); }

std::string difference(std::size_t from, std::size_t taken) {
  return std::to_string(static_cast<std::int64_t>(from) - static_cast<std::int64_t>(taken));
}

std::string_view word_for(const Failure& failure) {
  if (!failure.breakdown) return "counterexample";
  if (failure.breakdown == Breakdown::Type::Timeout) return "timeout";
  return failure.breakdown == Breakdown::Type::Unreadable ? "garbled" : "crash";
}

/// The same for all cases that fail alike.
std::string cause_of(const Failure& failure) {
  if (failure.breakdown == Breakdown::Type::Timeout) return failure.witness.reason;
  if (!failure.breakdown) return "an output fails " + failure.property;
  if (failure.breakdown == Breakdown::Type::Unreadable) return "an output is no protocol";
  return "the command crashed: " + failure.witness.kind;
}

}  // namespace

Measurer::Measurer(const Sweep& sweep)
    : sweep_(sweep),
      names_(sweep.algorithm_names()),
      load_(sweep.load.sharing_imports()),
      projection_(sweep.max_states.value_or(kDefaultProjectionBound)) {
  TestPlan plan{.chosen = {built_in::soundness(), built_in::soundness_unfolded()},
                .max_states = sweep.max_states,
                .steps = 0,
                .returns_output = true};
  for (const Algorithm algorithm : sweep.algorithms) {
    plan.algorithm = algorithm;
    plans_.push_back(plan);
  }
  plan.algorithm = Algorithm::Paper;
  for (const Program& program : sweep.programs) {
    plan.external = program.implementation;
    plans_.push_back(plan);
  }
  for (const TestPlan& each : plans_) checkers_.push_back(each.make_checker());
}

Result<void> Measurer::finish() {
  Result<void> usable;
  for (std::size_t k = 0; k < checkers_.size() && usable; ++k) usable = finish(k);
  return usable;
}

Result<void> Measurer::finish(std::size_t position) {
  const std::optional<Failure> failure = checkers_[position].finish();
  if (!failure) return {};
  if (!failure->is_surplus()) return check_it_started(*failure);
  return bad_input(fmt::format("{}: {}; so its rows may be about other cases", names_[position + 1],
                               failure->witness.reason));
}

Result<Measured> Measurer::measure(std::uint64_t number) {
  Measured measured;
  Row row = sweep_.name_case(number);
  // With a letter in front, no spreadsheet takes a digest for a number.
  for (const Program& program : sweep_.programs) row[Column::Programs] += "p" + program.digest();
  if (sweep_.files.empty()) generate(number);
  const bool has_input = sweep_.files.empty() || load(number, row, measured.messages);
  if (has_input) describe_input(row);
  for (const std::string& name : names_) measured.rows.emplace_back(row)[Column::Algorithm] = name;
  if (!has_input) return measured;

  input_cost_ = expected_cost(input_);
  input_projectability_ = projection_.decide(input_);
  describe_output(input_, 0, measured.rows.front());
  for (std::size_t k = 0; k < checkers_.size() && !measured.was_interrupted; ++k) {
    if (k == sweep_.algorithms.size() && !prepare_for_programs()) {
      measured.messages.push_back(
          row[Column::Source] +
          ": it is projectable only thanks to its connects, of which no program can be told");
      for (Row& each : std::span(measured.rows).subspan(k + 1)) each[Column::Soundness] = "refused";
      break;
    }
    if (const Result<void> usable = measure_by(k, measured.rows[k + 1], measured); !usable)
      return pass_on(usable);
  }
  return measured;
}

bool Measurer::prepare_for_programs() {
  if (sweep_.files.empty()) return true;
  if (rests_on_connections(input_)) return false;
  input_ = with_kept_messages_written(without_connections(std::move(input_)));
  return true;
}

Result<void> Measurer::note_failure(std::size_t position, const Failure& failure, Row& row,
                                    Measured& measured) {
  if (Result<void> started = check_it_started(failure); !started) return started;
  std::string cause = fmt::format("{}: {}", row[Column::Algorithm], cause_of(failure));
  if (!confirmed_.contains(cause)) {
    if (Result<void> in_step = finish(position); !in_step) return in_step;
    if (plans_[position].fails_again(input_, failure, 0)) confirmed_.insert(cause);
  }
  const bool is_confirmed = confirmed_.contains(cause);
  row[Column::Soundness] = is_confirmed ? word_for(failure) : "inconclusive";
  if (!is_confirmed) cause += ", but not when that was run again; the program is flaky";
  measured.messages.push_back(std::move(cause));
  return {};
}

Result<void> Measurer::measure_by(std::size_t position, Row& row, Measured& measured) {
  const CaseResult checked =
      checkers_[position].check({.input = input_, .projectability = input_projectability_});
  measured.was_interrupted = checked.was_interrupted;
  if (!checked.failures.empty())
    return note_failure(position, checked.failures.front(), row, measured);
  if (checked.is_undecided()) {
    row[Column::Soundness] = "inconclusive";
  } else if (checked.lightened) {
    describe_output(*checked.lightened, checked.seconds_to_lighten, row);
  } else {
    row[Column::Soundness] = "refused";
  }
  return {};
}

void Measurer::generate(std::uint64_t number) {
  Generator(sweep_.setting_of(number))
      .generate(case_seed(seed_of_case(sweep_.seed, number), 0), input_.edit());
  analyse_trusted(input_);
}

bool Measurer::load(std::uint64_t number, Row& row, std::vector<std::string>& messages) {
  Result<Loaded> loaded = sweep_.files[static_cast<std::size_t>(number)].load(load_);
  if (const Result<void> plain = loaded.and_then(check_callers_do_not_matter); !plain) {
    messages.push_back(plain.error().message);
    row[Column::Soundness] = "unreadable";
    return false;
  }
  for (const std::string& note : loaded->notes) messages.push_back("note: " + note);
  for (const scribble::Warning& warning : loaded->warnings)
    messages.push_back("warning: " + describe(warning));
  input_ = std::move(loaded->protocol);
  // Only a pattern to erase can be refused.
  std::ignore = Marker({sweep_.keep}).apply(input_);
  const Protocol& protocol = input_.protocol();
  row[Column::Size] = std::to_string(protocol.size());
  row[Column::Roles] =
      std::to_string(RoleCollector().collect(protocol, NodeId::First, protocol.limit()).size());
  return true;
}

void Measurer::describe_input(Row& row) const {
  const Protocol& protocol = input_.protocol();
  const auto rounded = [](double share) { return fmt::format("{:.4g}", share); };
  row[Column::MeasuredSignals] = rounded(signal_share(protocol));
  row[Column::MeasuredChoices] = rounded(measured_share(protocol, Share::Choices).value());
  row[Column::MeasuredLoops] = rounded(measured_share(protocol, Share::Loops).value());
  row[Column::MeasuredCalls] = rounded(measured_share(protocol, Share::Calls).value());
}

void Measurer::describe_output(const Analysed& output, double seconds, Row& row) {
  const ExpectedCost cost = expected_cost(output);
  row[Column::Interactions] = std::to_string(output.protocol().size());
  row[Column::Sites] = std::to_string(input_.sites().size());
  row[Column::SitesRemoved] = difference(input_.sites().size(), output.sites().size());
  row[Column::DeclarationsAdded] =
      difference(output.protocol().declarations().size(), input_.protocol().declarations().size());
  row[Column::Soundness] = "holds";
  row[Column::Projectable] =
      depending_on(&output == &input_ ? input_projectability_ : projection_.decide(output), "true",
                   "false", "inconclusive");
  row[Column::Messages] = decimal(cost.messages);
  row[Column::Sessions] = decimal(cost.sessions);
  row[Column::Invitations] = decimal(cost.invitations);
  row[Column::Waiting] = decimal(cost.waiting);
  row[Column::NetSaving] = decimal(net_saving(input_cost_, cost));
  SavingRange range;
  // The comparison of traces has been through all these states, so they need no bound.
  if (&output != &input_ && lockstep_.build(input_, output, kUnbounded))
    range = saving_range(lockstep_);
  row[Column::WorstSaving] = std::to_string(range.worst);
  row[Column::BestSaving] = std::to_string(range.best);
  row[Column::Seconds] = fmt::format("{:.6f}", seconds);
  row[Column::ChangesLoop] = changes_a_loop(input_, output) ? "true" : "false";
  if (input_projectability_ == Projectability::Projectable)
    row[Column::Order] = keeps_order(output);
}

std::string_view Measurer::keeps_order(const Analysed& output) {
  const OrderJudge::Finding finding = order_.judge(input_, output, sweep_.max_states);
  if (std::holds_alternative<OrderJudge::BoundHit>(finding)) return "inconclusive";
  return std::holds_alternative<OrderJudge::Kept>(finding) ? "true" : "false";
}

}  // namespace lc
