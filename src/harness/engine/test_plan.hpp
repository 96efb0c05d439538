#pragma once

#include <functional>

#include "base/support/result.hpp"
#include "harness/checker/shrinking.hpp"
#include "harness/engine/observer.hpp"
#include "harness/mutants/catalogue.hpp"

namespace lc {

/// What a command under test is asked: to lighten fully, in either notation, to take one step, or
/// to project.
enum class Contract : std::uint8_t { WholeLgt, WholeJson, Steps, Project };
inline constexpr std::array<std::string_view, 4> kContractNames = {"lgt", "json", "steps",
                                                                   "project"};

/// Someone else's lightening or projection: a command, or a function that is handed to the library.
struct Implementation {
  std::function<std::unique_ptr<Subject>()> make;
  /// The command, or words for a function.
  std::string name;
  /// Nothing for a function.
  std::optional<Contract> contract{};
  /// One process answers case after case.
  bool stays_running = false;
  bool has_steps = false;
  bool projects = false;

  std::string_view noun() const { return contract ? "command" : "function"; }
};

/// What is tested, and for which properties.
struct TestPlan {
  /// With `external`, the algorithm that it claims to be.
  Algorithm algorithm = Algorithm::Paper;
  const Mutant* mutant = nullptr;
  std::optional<Implementation> external{};
  /// Empty for the defaults: those that are expected to hold.
  std::vector<Property> chosen{};
  /// The defaults were asked for by name, and those that are chosen come on top.
  bool names_defaults = false;
  std::optional<std::uint64_t> max_states{};
  double shrink_seconds = 60;
  /// The messages that `--erase` names. They all have to go, whatever that costs.
  std::vector<MessagePattern> erase{};

  /// How many sites and roles of a protocol to take, with kUnbounded for all; and on how many
  /// threads.
  std::optional<std::uint64_t> steps{};
  unsigned step_jobs = 1;
  /// For a search, which is to say what it reached.
  bool counts_traits = false;
  /// For an experiment, which measures each full lightening.
  bool returns_output = false;

  bool finishes_each_case = false;
  /// The command behind the property `check`.
  std::optional<std::string> check{};
  /// The seconds that a command has for an answer, unless they are the default.
  std::optional<double> timeout{};

  bool has_defaults() const { return names_defaults || chosen.empty(); }
  std::vector<Property> properties() const;
  /// Whether the result says if someone else's lightening is the paper's function.
  bool asks_if_as_defined() const;
  bool has_steps() const { return external ? external->has_steps : row_of(algorithm).has_steps; }
  bool projects() const { return external && external->projects; }
  bool runs_a_command() const { return (external && external->contract) || check; }
  bool wants_projectable_inputs() const;
  /// Refuses properties that the subject cannot be asked for.
  Result<void> validate() const;
  /// Refuses a size, in interactions, that the subject would take too long for.
  Result<void> check_size(std::size_t size) const;
  Checker make_checker(std::function<void(double)> progress = {}) const;

  /// Shrinks with a checker of its own, for at most `shrink_seconds`.
  Counterexample shrink(const Analysed& input, const Failure& failure, std::uint64_t seed,
                        ShrinkRules rules, const Observer& observer = {}) const;

  /// Whether the command breaks down in the same way on the smallest protocols.
  bool fails_on_anything(const Failure& failure) const;
  /// Whether the failure comes again each time that the case is run afresh. Ours always do.
  bool fails_again(const Analysed& input, const Failure& failure, std::uint64_t seed) const;

 private:
  Result<void> validate_projection() const;
  /// The same plan, for no more than it takes to see that failure.
  TestPlan narrowed_to(const Failure& failure) const;
};

/// Any use of the subject can break down or be ill-formed, so those failures are found by checking
/// what was checked before, and not by choosing them.
bool needs_whole_plan(std::string_view property);

/// `all`, or the number.
std::string steps_in_words(std::uint64_t steps);

/// The usage error for a command that does not start. Any other failure passes.
Result<void> check_it_started(const Failure& failure);

}  // namespace lc
