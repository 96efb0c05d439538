#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/syntax/role_collector.hpp"
#include "harness/checker/statistics.hpp"
#include "harness/checker/trait_counter.hpp"
#include "harness/subjects/algorithms.hpp"

namespace lc {

struct Failure {
  std::string property;
  Operation operation;
  /// The number of the site for a step, counting from 1.
  std::size_t site = 0;
  /// The site's action, or the role that was removed or projected.
  std::string target;
  /// As `.lgt` text; after a breakdown or a refusal, whatever was printed.
  std::string output;
  Witness witness;
  std::optional<Breakdown::Type> breakdown{};
  /// For a step on the way to full lightening: what earlier steps had made of the input.
  std::string reached{};
  /// For a projection: the output with `!` and `?`.
  std::string local{};

  /// It says nothing of the subject, since a user's property broke down.
  bool is_broken_property() const { return breakdown && property != kRuns; }
  bool is_surplus() const { return breakdown && witness.kind == kSurplus; }
};

Failure failure_of(std::string_view property, const Request& request, std::string output,
                   Witness witness);

/// An input to check.
struct Trial {
  const Analysed& input;
  /// Picks the samples if the input is large.
  std::uint64_t seed = 0;
  /// On the languages before and after full lightening, and one of the steps.
  bool wants_second_opinion = false;
  /// If that has been decided already.
  std::optional<Projectability> projectability{};
};

/// All that checking one case showed.
struct CaseResult {
  /// The first failure of each property.
  std::vector<Failure> failures;
  /// Set for the first case that shows the subject not to be the paper's function, or a projection
  /// to refuse a projectable type, where that fails nothing.
  std::optional<Failure> departure;
  CaseCounts counts;
  /// An interrupt came before any failure, so the case proves nothing.
  bool was_interrupted = false;
  /// With `returns_output`: the full lightening, if that was made and is well-formed.
  std::optional<Analysed> lightened;
  double seconds_to_lighten = 0;

  /// Whether a bound was hit for some property.
  bool is_undecided() const {
    return std::ranges::count(counts.statuses, PropertyStatus::Undecided) > 0;
  }
};

/// Some of the sites or roles of one case, each of which the subject is asked about.
struct Sample {
  const Analysed& input;
  Operation operation;
  /// Positions among the input's sites or roles.
  std::span<const std::size_t> members;
  NodeId site_for_second_opinion = NodeId::None;
};

/// Has other checkers take a sample in pieces, and hands their results to `merge` in order, for as
/// long as that says true.
using Sharing = std::function<void(const Sample&, const std::function<bool(CaseResult)>& merge)>;

struct CheckOptions {
  std::vector<Property> properties;
  /// The algorithm that the subject is, or claims to be. Its precondition is respected.
  Algorithm algorithm = Algorithm::Paper;
  /// The bound on states, for every judge.
  std::optional<std::uint64_t> max_states{};
  /// Our own implementation, where a property or the comparison needs its results.
  std::unique_ptr<Subject> ours{};
  /// Whether to count how the subject's results differ from those.
  bool compares = false;
  /// Whether a result that differs is then held to `as-defined`, or a refusal to
  /// `accepts-projectable`, without that being a failure.
  bool seeks_departure = false;
  /// Whether to count the kinds of input.
  bool counts_traits = false;
  /// The subject is our own copy of the paper's function, so its cuts need not be counted again.
  bool is_our_paper = false;
  bool returns_output = false;
  /// Each case gets new processes, so that all that they print is known to be about that case.
  bool finishes_each_case = false;
  /// Told what share of a case's steps has been taken.
  std::function<void(double)> progress{};
  /// How many sites, and roles, to take. By default as many as cost a few million nodes.
  std::optional<std::uint64_t> steps{};
  /// For a sample that is larger than the default.
  Sharing share{};
};

/// Checks properties of one subject, case after case. Each output is made once for all of them.
class Checker {
 public:
  Checker(std::unique_ptr<Subject> subject, CheckOptions options);

  CaseResult check(const Trial& trial);
  /// Checks a piece of a case that another checker shares out. It counts no case.
  CaseResult check_piece(const Sample& piece);
  /// Lets the commands end. One may turn out not to exist, or to have answered twice: then any case
  /// since the last call may be the cause, and may have been judged by another's answer.
  std::optional<Failure> finish();

 private:
  /// A property that was asked for.
  struct Task {
    Property property;
    /// Whether the current case meets its precondition.
    bool applies = true;
    /// In the current case: any but CheckedWithSite.
    PropertyStatus status = PropertyStatus::Checked;
  };

  bool is_wanted(Operation operation) const;
  void check_preconditions(const Trial& trial);
  // These four are in projecting.cpp.
  void check_projection(const Analysed& input);
  void judge_refusal(const Analysed& input, const std::string& why, bool is_projectable);
  void judge_local_types(const Analysed& input, ProjectionAnswer answer, bool is_projectable);
  void judge_part_of_projection(const Application& application);

  bool lighten(const Analysed& input);
  void check_sample(const Analysed& input, Operation operation);
  void take(const Sample& sample);
  bool merge(CaseResult piece, Operation operation);
  void draw_sample(std::size_t population, const Analysed& input);
  /// Asks the subject, and judges its answer. False if that is no well-formed protocol.
  bool try_out(const Request& request, bool wants_second_opinion = false);
  bool judge(const Request& request, Analysed& output, bool wants_second_opinion);
  bool is_silent_edit(const Request& request, const Protocol& output);
  void note(PropertyResult judged, Task& task, const Application& application);
  void note_breakdown(const Request& request, const Breakdown& breakdown,
                      std::string_view property = kRuns);
  void note_missing_output(Operation operation);
  void finish_case();
  void compare_with_ours(const Analysed& input);
  void seek_departure(const Analysed& input);
  void count_case(const Analysed& input, std::optional<std::size_t> paper_cuts);
  CaseResult take_result();
  bool has_failed(std::string_view property) const {
    return !result_.failures.empty() &&
           std::ranges::count(result_.failures, property, &Failure::property) > 0;
  }
  /// A subject that has broken down is asked no more about the case.
  bool is_over() const { return was_cut_short_ || has_failed(kRuns); }

  std::unique_ptr<Subject> subject_;
  /// The subject, if it is a projection.
  ProjectionSubject* projection_;
  std::unique_ptr<Subject> ours_;
  CheckOptions options_;
  std::vector<Task> tasks_;
  Judges judges_;
  std::shared_ptr<const std::vector<std::string>> names_;
  SilentEdit silent_edit_;
  Analysed output_;
  Analysed our_result_;
  bool has_our_result_ = false;
  RoleCollector roles_;
  TraitCounter trait_counter_;
  /// The algorithm is about dismissals, and no property looks for them.
  bool counts_dismissals_ = false;
  std::vector<std::size_t> sample_;

  // The state of the case that is being checked.
  CaseResult result_;
  std::uint64_t seed_ = 0;
  bool wants_second_opinion_ = false;
  bool was_sampled_ = false;
  bool was_cut_short_ = false;
};

}  // namespace lc
