#pragma once

#include "properties/checks.hpp"
#include "syntax/role_collector.hpp"

namespace lc {

struct Failure {
  Property property;
  Operation operation;
  /// The number of the site for a step, counting from 1.
  std::size_t site = 0;
  /// The site's action, or the role that was removed.
  std::string target;
  /// As `.lgt` text; after a breakdown, whatever was printed.
  std::string output;
  Witness witness;
  std::optional<Breakdown::Type> breakdown{};
};

struct CheckOptions {
  std::vector<Property> properties;
  /// The subject takes projectable inputs only.
  bool needs_projectable_input = false;
  /// The bound on pairs of states in a comparison, and on points in a projection.
  std::optional<std::uint64_t> max_states{};
};

/// What is expected to hold. Without steps, there is no Lemma 1 to check.
std::vector<Property> expected_properties(Algorithm algorithm, bool has_steps);
/// Whether the property is about the paper's single functions.
bool needs_steps(Property property);

/// Checks properties of one subject, case after case. Each output is made once for all of them.
class Checker {
 public:
  Checker(std::unique_ptr<Subject> subject, CheckOptions options);

  /// The first failure of each property. `seed` picks the samples if the input is large.
  const std::vector<Failure>& check(const Analysed& input, std::uint64_t seed,
                                    bool wants_second_opinion = false);

  /// What was tested since the last call.
  Statistics take_statistics();

 private:
  bool is_wanted(Operation operation) const;
  bool accepts(const Analysed& input);
  void check_full_lightening(const Analysed& input);
  void check_steps(const Analysed& input, Steps& steps);
  void check_role_removals(const Analysed& input, Steps& steps);
  void draw_sample(std::size_t population, const Analysed& input);
  void judge(const Application& application, std::size_t site_number, Role role);
  bool has_failed(Property property) const;

  std::unique_ptr<Subject> subject_;
  CheckOptions options_;
  Judges judges_;
  Analysed output_;
  RoleCollector roles_;
  std::vector<std::size_t> sample_;
  std::vector<Failure> failures_;
};

}  // namespace lc
