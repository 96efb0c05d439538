#include "campaign/experiment/measurer.hpp"

#include <fmt/format.h>

#include <array>
#include <variant>

#include "campaign/engine/callers.hpp"
#include "generators/generator.hpp"

namespace lc {
namespace {

std::string decimal(double value) { return fmt::format("{:.12g}", value); }

}  // namespace

Measurer::Measurer(const Sweep& sweep)
    : sweep_(sweep),
      library_(sweep.make_library()),
      projection_(sweep.max_states.value_or(kDefaultProjectionBound)) {
  for (const Algorithm algorithm : sweep.algorithms) {
    plans_.push_back(std::make_shared<const TestPlan>(
        TestPlan{.algorithm = algorithm,
                 .chosen = {built_in::soundness(), built_in::soundness_unfolded()},
                 .steps = 0}));
  }
}

Measured Measurer::measure(std::uint64_t number, Bench& bench) {
  Measured measured;
  Row row = sweep_.name_case(number);
  if (sweep_.files.empty()) generate(number);
  const bool has_input = sweep_.files.empty() || load(number, row, measured.messages);
  if (has_input) describe_input(row);
  measured.rows.emplace_back(row)[Column::Algorithm] = kNoAlgorithm;
  for (const Algorithm algorithm : sweep_.algorithms)
    measured.rows.emplace_back(row)[Column::Algorithm] = name_of(algorithm);
  if (!has_input) return measured;

  input_cost_ = expected_cost(input_);
  input_projectability_ = projection_.decide(input_);
  describe_output(input_, true, 0, measured.rows.front());
  for (std::size_t k = 0; k < plans_.size(); ++k) {
    const Checker& checked =
        bench.check({{.input = input_, .projectability = input_projectability_}, plans_[k]});
    if (const Analysed* const output = checked.lightened()) {
      describe_output(*output, checked.failures().empty(), checked.seconds_to_lighten(),
                      measured.rows[k + 1]);
    } else {
      measured.rows[k + 1][Column::Soundness] =
          checked.failures().empty() ? "refused" : "counterexample";
    }
  }
  return measured;
}

void Measurer::generate(std::uint64_t number) {
  Generator(sweep_.setting_of(number))
      .generate(case_seed(seed_of_case(sweep_.seed, number), 0), input_.edit());
  analyse_trusted(input_);
}

bool Measurer::load(std::uint64_t number, Row& row, std::vector<std::string>& messages) {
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

void Measurer::describe_input(Row& row) const {
  const Protocol& protocol = input_.protocol();
  const auto rounded = [](double share) { return fmt::format("{:.4g}", share); };
  row[Column::MeasuredSignals] = rounded(signal_share(protocol));
  row[Column::MeasuredChoices] = rounded(measured_share(protocol, Share::Choices).value());
  row[Column::MeasuredLoops] = rounded(measured_share(protocol, Share::Loops).value());
  row[Column::MeasuredCalls] = rounded(measured_share(protocol, Share::Calls).value());
}

void Measurer::describe_output(const Analysed& output, bool is_sound, double seconds, Row& row) {
  constexpr std::array<std::string_view, 3> kProjectable = {"true", "false", "inconclusive"};
  const ExpectedCost cost = expected_cost(output);
  row[Column::Interactions] = std::to_string(output.protocol().size());
  row[Column::Sites] = std::to_string(input_.sites().size());
  row[Column::SitesRemoved] = std::to_string(input_.sites().size() - output.sites().size());
  row[Column::DeclarationsAdded] = std::to_string(output.protocol().declarations().size() -
                                                  input_.protocol().declarations().size());
  row[Column::Soundness] = is_sound ? "holds" : "counterexample";
  row[Column::Projectable] = kProjectable[ordinal(&output == &input_ ? input_projectability_
                                                                     : projection_.decide(output))];
  row[Column::Messages] = decimal(cost.messages);
  row[Column::Sessions] = decimal(cost.sessions);
  row[Column::Invitations] = decimal(cost.invitations);
  row[Column::Waiting] = decimal(cost.waiting);
  row[Column::NetSaving] = decimal(net_saving(input_cost_, cost));
  row[Column::Seconds] = fmt::format("{:.6f}", seconds);
  if (is_sound && input_projectability_ == Projectability::Projectable)
    row[Column::Order] = keeps_order(output);
}

std::string_view Measurer::keeps_order(const Analysed& output) {
  const OrderJudge::Finding finding = order_.judge(input_, output, sweep_.max_states);
  if (std::holds_alternative<OrderJudge::BoundHit>(finding)) return "inconclusive";
  return std::holds_alternative<OrderJudge::Kept>(finding) ? "true" : "false";
}

}  // namespace lc
