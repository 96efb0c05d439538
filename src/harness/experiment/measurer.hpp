#pragma once

#include <memory>
#include <vector>

#include <set>
#include "harness/experiment/sweep.hpp"
#include "roles/costs/cost.hpp"

namespace lc {

/// One case's rows, and what to tell the user about it.
struct Measured {
  std::vector<Row> rows;
  std::vector<std::string> messages;
  bool was_interrupted = false;
};

/// Makes or loads the cases of a sweep, checks its algorithms on them, and measures
/// the outputs. One for each thread.
class Measurer {
 public:
  explicit Measurer(const Sweep& sweep);
  // An error is one of usage.
  Result<Measured> measure(std::uint64_t number);
  /// Lets the programs end.
  Result<void> finish();

 private:
  void generate(std::uint64_t number);
  bool load(std::uint64_t number, Row& row, std::vector<std::string>& messages);
  void describe_input(Row& row) const;
  /// Makes of the input what can be written down. False if that would be another protocol.
  bool prepare_for_programs();
  Result<void> measure_by(std::size_t position, Row& row, Measured& measured);
  Result<void> note_failure(std::size_t position, const Failure& failure, Row& row,
                            Measured& measured);
  Result<void> finish(std::size_t position);
  void describe_output(const Analysed& output, double seconds, Row& row);
  std::string_view keeps_order(const Analysed& output);

  const Sweep& sweep_;
  std::vector<std::string> names_;
  LoadOptions load_;
  /// Both for each algorithm, and then for each program.
  std::vector<TestPlan> plans_;
  std::vector<Checker> checkers_;
  /// The causes of failures that have come again in a new process.
  std::set<std::string> confirmed_;
  Analysed input_;
  ExpectedCost input_cost_;
  Projectability input_projectability_ = Projectability::Inconclusive;
  Projection projection_;
  OrderJudge order_;
  Lockstep lockstep_;
};

}  // namespace lc
