#include "campaign/experiment/measurer.hpp"

#include <fmt/format.h>

#include <array>
#include <variant>

#include "campaign/engine/callers.hpp"
#include "generators/generator.hpp"
#include "support/stopwatch.hpp"

namespace lc {
namespace {

std::string decimal(double value) { return fmt::format("{:.12g}", value); }

}  // namespace

Measurer::Measurer(const Sweep& sweep)
    : sweep_(sweep),
      library_(sweep.make_library()),
      projection_(sweep.max_states.value_or(kDefaultProjectionBound)) {
  for (const Algorithm algorithm : sweep.algorithms) subjects_.push_back(row_of(algorithm).make());
}

Measured Measurer::measure(std::uint64_t number) {
  Measured measured;
  Row row;
  row[Column::Case] = std::to_string(number);
  if (sweep_.files.empty()) generate(number, row);
  const bool has_input = sweep_.files.empty() || load(number, row, measured.messages);
  if (has_input)
    row[Column::MeasuredSignals] = fmt::format("{:.4g}", signal_share(input_.protocol()));
  measured.rows.emplace_back(row)[Column::Algorithm] = kBaseline;
  for (const Algorithm algorithm : sweep_.algorithms)
    measured.rows.emplace_back(row)[Column::Algorithm] = name_of(algorithm);
  if (!has_input) return measured;

  input_cost_ = expected_cost(input_);
  input_is_projectable_ = projection_.decide(input_) == Projectability::Projectable;
  describe_output(input_, 0, measured.rows.front());
  for (std::size_t k = 0; k < subjects_.size(); ++k) {
    if (row_of(sweep_.algorithms[k]).needs_projectable_input && !input_is_projectable_) {
      measured.rows[k + 1][Column::Soundness] = "refused";
      continue;
    }
    const Stopwatch stopwatch;
    subjects_[k]->apply({input_}, output_);
    analyse_trusted(output_);
    describe_output(output_, stopwatch.seconds(), measured.rows[k + 1]);
  }
  return measured;
}

void Measurer::generate(std::uint64_t number, Row& row) {
  const std::uint64_t seed = seed_of_case(sweep_.seed, number);
  std::uint64_t setting = number / sweep_.repeats;
  const auto pick = [&](const auto& values) {
    return values[std::exchange(setting, setting / values.size()) % values.size()];
  };
  const std::uint32_t signals = pick(sweep_.signal_percents);
  const Shape shape = pick(sweep_.shapes);
  const std::uint32_t roles = pick(sweep_.roles);
  const std::uint32_t size = pick(sweep_.sizes);
  Generator({size, true, roles, shape, signals, true}).generate(case_seed(seed, 0), input_.edit());
  analyse_trusted(input_);
  row[Column::Source] = "generated";
  row[Column::Seed] = std::to_string(seed);
  row[Column::Size] = std::to_string(size);
  row[Column::Roles] = std::to_string(roles);
  row[Column::Shape] = kShapeNames[ordinal(shape)];
  row[Column::Signals] = decimal(signals / 100.0);
}

bool Measurer::load(std::uint64_t number, Row& row, std::vector<std::string>& messages) {
  row[Column::Source] = path_cell(sweep_.files[number].path.string());
  Result<Loaded> loaded = sweep_.load_file(sweep_.files[number], library_);
  if (const Result<void> plain = loaded.and_then(check_callers_do_not_matter); !plain) {
    messages.push_back(plain.error().message);
    row[Column::Soundness] = "unreadable";
    return false;
  }
  for (const std::string& note : loaded->notes) messages.push_back("note: " + note);
  for (const scribble::Warning& warning : loaded->warnings)
    messages.push_back("warning: " + describe(warning));
  input_ = std::move(loaded->protocol);
  Marker({sweep_.keep}).apply(input_);
  const Protocol& protocol = input_.protocol();
  row[Column::Size] = std::to_string(protocol.size());
  row[Column::Roles] =
      std::to_string(RoleCollector().collect(protocol, NodeId::First, protocol.limit()).size());
  return true;
}

void Measurer::describe_output(const Analysed& output, double seconds, Row& row) {
  const auto is_sound = [&](Semantics semantics) {
    return comparer_.compare(input_, output, semantics).verdict == Comparison::Verdict::Equivalent;
  };
  constexpr std::array<std::string_view, 3> kProjectable = {"true", "false", "inconclusive"};
  const bool sound = is_sound(Semantics::Paper) && is_sound(Semantics::Unfold);
  const ExpectedCost cost = expected_cost(output);
  row[Column::Interactions] = std::to_string(output.protocol().size());
  row[Column::Sites] = std::to_string(input_.sites().size());
  row[Column::SitesRemoved] = std::to_string(input_.sites().size() - output.sites().size());
  row[Column::DeclarationsAdded] = std::to_string(output.protocol().declarations().size() -
                                                  input_.protocol().declarations().size());
  row[Column::Soundness] = sound ? "holds" : "counterexample";
  row[Column::Projectable] = kProjectable[ordinal(projection_.decide(output))];
  row[Column::Messages] = decimal(cost.messages);
  row[Column::Sessions] = decimal(cost.sessions);
  row[Column::Invitations] = decimal(cost.invitations);
  row[Column::Waiting] = decimal(cost.waiting);
  row[Column::NetSaving] = decimal(net_saving(input_cost_, cost));
  row[Column::Seconds] = fmt::format("{:.6f}", seconds);
  if (sound && input_is_projectable_) row[Column::Order] = keeps_order(output);
}

std::string_view Measurer::keeps_order(const Analysed& output) {
  const OrderJudge::Finding finding = order_.judge(input_, output, sweep_.max_states);
  if (std::holds_alternative<OrderJudge::BoundHit>(finding)) return "inconclusive";
  return std::holds_alternative<OrderJudge::Kept>(finding) ? "true" : "false";
}

}  // namespace lc
