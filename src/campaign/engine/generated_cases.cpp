#include "campaign/engine/generated_cases.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <variant>

#include "campaign/engine/workers.hpp"
#include "generators/generator.hpp"
#include "support/interrupt.hpp"
#include "support/stopwatch.hpp"
#include "support/wording.hpp"

namespace lc {
namespace {

using CaseMaker = std::function<void(std::uint64_t number, Protocol& output)>;

struct CaseSource {
  /// Called once for each thread.
  std::function<CaseMaker()> make_maker;
  std::uint32_t largest_size;
  bool keeps_projectable;
  /// An enumeration's first counterexample is already a smallest one.
  bool shrinks;
  std::function<std::string(std::uint64_t number)> command_up_to;
};

class Search {
 public:
  Search(CaseSource source, const SearchOptions& options, RunResult blank)
      : source_(std::move(source)), options_(options), outcome_{std::move(blank), {}} {
    const std::uint64_t total = outcome_.result.planned_cases.value_or(kUnbounded / 2);
    const Shard shard = options.shard.value_or(Shard());
    first_ = shard.boundary(total, shard.index - 1);
    last_ = shard.boundary(total, shard.index);
    // Large enough to make the lock rare, small enough to keep all threads busy.
    constexpr std::uint64_t kInteractionsPerBatch = 5000;
    batch_size_ =
        options.plan.external ? 1 : kInteractionsPerBatch / (source_.largest_size + 1) + 1;
  }

  Result<SearchOutcome> run() {
    RunResult& result = outcome_.result;
    // The threads take a large case's steps, or else a case each.
    constexpr std::uint32_t kLargeCase = 5000;
    const bool shares_steps = options_.plan.steps && source_.largest_size >= kLargeCase;
    TestPlan plan = options_.plan;
    if (shares_steps) plan.step_jobs = options_.jobs;
    const auto show_steps = [&](double share) {
      options_.observer.advance(result.statistics.counters[Counter::Cases], share_done(share));
    };
    workers_.run(
        (last_ - first_ + batch_size_ - 1) / batch_size_, shares_steps ? 1 : options_.jobs,
        [&] {
          return [this, make = source_.make_maker(),
                  checker = shares_steps ? plan.make_checker(show_steps) : plan.make_checker(),
                  input = Analysed()](std::uint64_t batch) mutable {
            return check_batch(batch, make, checker, input);
          };
        },
        [&](Batch batch) { return commit(std::move(batch)); }, [&] { return should_stop(); });

    if (!is_over(found_) && result.statistics.counters[Counter::Cases] < last_ - first_) {
      if (result.planned_cases) result.ending = RunResult::Ending::OutOfTime;
      if (was_interrupted()) result.ending = RunResult::Ending::Interrupted;
    }
    for (const Found& found : found_) {
      if (const Result<void> started = check_started(found.failure); !started)
        return pass_on(started);
      report(found);
    }
    result.seconds = stopwatch_.seconds();
    return std::move(outcome_);
  }

 private:
  struct Found {
    std::uint64_t number;
    Analysed input;
    Failure failure;
    std::uint64_t occurrences = 1;
  };
  struct Batch {
    Statistics statistics;
    std::vector<Found> found;
  };

  static void add(Found found, std::vector<Found>& all) {
    const auto earlier = std::ranges::find_if(
        all, [&](const Found& other) { return is_same_failure(found.failure, other.failure); });
    if (earlier == all.end()) {
      all.push_back(std::move(found));
    } else {
      earlier->occurrences += found.occurrences;
    }
  }
  bool is_over(const std::vector<Found>& found) const {
    return !found.empty() &&
           (!options_.keeps_going || found[0].failure.breakdown == Breakdown::Type::CannotStart);
  }

  bool should_stop() const {
    return was_interrupted() || (options_.seconds && stopwatch_.seconds() >= *options_.seconds);
  }
  std::uint64_t check_seed(std::uint64_t number) const {
    return case_seed(outcome_.result.seed, number);
  }

  Batch check_batch(std::uint64_t batch, const CaseMaker& make, Checker& checker, Analysed& input) {
    constexpr std::uint64_t kCasesPerSecondOpinion = 256;
    const std::uint64_t first = first_ + batch * batch_size_;
    std::vector<Found> found;
    for (std::uint64_t number = first;
         number < std::min(last_, first + batch_size_) && !is_over(found) && !workers_.has_ended();
         ++number) {
      make(number, input.edit());
      analyse_trusted(input);
      const std::vector<Failure>& failures =
          checker.check(input, check_seed(number), number % kCasesPerSecondOpinion == 0);
      for (const Failure& failure : failures) {
        if (!is_over(found) && failure.breakdown != Breakdown::Type::Interrupted)
          add({number, input, failure}, found);
      }
    }
    return {checker.take_statistics(), std::move(found)};
  }

  // A run ends at its last case or at its time, whichever comes first.
  double share_done(double of_next_case = 0) const {
    const auto cases = static_cast<double>(outcome_.result.statistics.counters[Counter::Cases]);
    return std::max((cases + of_next_case) / static_cast<double>(last_ - first_),
                    options_.seconds ? stopwatch_.seconds() / *options_.seconds : 0);
  }

  bool commit(Batch batch) {
    Statistics& statistics = outcome_.result.statistics;
    statistics += batch.statistics;
    options_.observer.advance(statistics.counters[Counter::Cases], share_done());
    for (Found& found : batch.found) add(std::move(found), found_);
    return !is_over(found_);
  }

  void report(const Found& found) {
    std::optional<std::filesystem::path> folder = options_.folder;
    if (!folder && options_.always_saves) {
      const Result<std::filesystem::path> made = make_temporary_folder();
      if (made) folder = *made;
      if (!made) options_.observer.say(made.error().message);
    }
    auto processed = process_finding({found.input,
                                      found.failure,
                                      check_seed(found.number),
                                      outcome_.result.seed,
                                      fmt::format("case {}", found.number),
                                      source_.command_up_to(found.number),
                                      {source_.keeps_projectable, options_.keeps_going},
                                      source_.shrinks,
                                      found.number == first_},
                                     options_.plan, folder, options_.observer, outcome_.save_error);
    if (const auto* const flake = std::get_if<Flake>(&processed)) {
      outcome_.result.flake = flake->doubt;
      return;
    }
    Counterexample& counterexample = outcome_.result.counterexamples.emplace_back(
        std::get<Counterexample>(std::move(processed)));
    counterexample.case_number = found.number;
    if (options_.keeps_going) counterexample.occurrences = found.occurrences;
  }

  CaseSource source_;
  const SearchOptions& options_;
  SearchOutcome outcome_;
  std::uint64_t first_ = 0;
  std::uint64_t last_ = 0;
  std::uint64_t batch_size_ = 1;
  Stopwatch stopwatch_;
  OrderedWorkers<Batch> workers_;
  std::vector<Found> found_;
};

/// Nothing for a count that takes seconds.
std::string scale_in_words(std::uint64_t count) {
  constexpr double kPerSecond = 500'000;
  const auto number = static_cast<double>(count);
  if (number < 1e8) return "";
  return fmt::format(", which is {}; at half a million a second, that is {} for one core",
                     number_in_words(number), duration_in_words(number / kPerSecond));
}

RunResult blank_result(std::string command, const std::string& case_flags,
                       const SearchOptions& options) {
  RunResult result;
  result.command = std::move(command);
  result.options =
      (case_flags + options.plan.flags() + (options.keeps_going ? " --keep-going" : "")).substr(1);
  result.keeps_going = options.keeps_going;
  result.properties = names_of(options.plan.properties());
  result.shard = options.shard;
  return result;
}

}  // namespace

std::string flags_of(const GeneratorOptions& options) {
  std::string text = fmt::format(" --size {}", options.size);
  if (options.roles) text += fmt::format(" --roles {}", *options.roles);
  if (options.shape) text += fmt::format(" --shape {}", kShapeNames[ordinal(*options.shape)]);
  if (options.signal_percent) text += fmt::format(" --signals {}", *options.signal_percent / 100.0);
  if (options.projectable) text += " --projectable";
  if (options.favours_dismissals) text += " --dismissals";
  return text;
}

RunResult describe_fuzz(const FuzzOptions& fuzz, const SearchOptions& options) {
  RunResult result = blank_result("fuzz",
                                  fmt::format(" --seed {}{}{}", fuzz.seed, flags_of(fuzz.generator),
                                              fuzz.generator.exact_size ? " --exact-size" : ""),
                                  options);
  result.seed = fuzz.seed;
  result.planned_cases = fuzz.cases;
  return result;
}

Result<SearchOutcome> fuzz(FuzzOptions fuzz, const SearchOptions& options) {
  GeneratorOptions& cases = fuzz.generator;
  cases.favours_dismissals =
      cases.favours_dismissals || row_of(options.plan.algorithm).needs_dismissals;
  cases.projectable =
      cases.projectable || cases.favours_dismissals || options.plan.wants_projectable_inputs();
  const RunResult blank = describe_fuzz(fuzz, options);
  const auto make_maker = [&]() -> CaseMaker {
    return
        [&, generator = Generator(fuzz.generator)](std::uint64_t number, Protocol& output) mutable {
          generator.generate(case_seed(fuzz.seed, number), output);
        };
  };
  const auto command = [&](std::uint64_t number) {
    return fmt::format("lightcheck fuzz {} --cases {}", blank.options, number + 1);
  };
  return Search({make_maker, fuzz.generator.size, fuzz.generator.projectable, true, command},
                options, blank)
      .run();
}

Result<SearchOutcome> exhaust(const EnumerationBounds& bounds, const SearchOptions& options) {
  const Result<Enumeration> all = Enumeration::within(bounds);
  if (!all) return pass_on(all);
  RunResult blank = blank_result(
      "exhaust",
      fmt::format(" --size {} --roles {} --width {} --labels {} --sorts {} --jumps {}", bounds.size,
                  bounds.roles, bounds.width, bounds.labels, bounds.sorts, bounds.jumps),
      options);
  blank.planned_cases = all->count();
  blank.count_by_size = all->count_by_size();
  options.observer.say(
      fmt::format("enumerating {} protocols{}", all->count(), scale_in_words(all->count())));
  const auto make_maker = [&]() -> CaseMaker {
    return [&](std::uint64_t number, Protocol& output) { all->build(number, output); };
  };
  const auto command = [&](std::uint64_t) { return "lightcheck exhaust " + blank.options; };
  return Search({make_maker, bounds.size, false, false, command}, options, blank).run();
}

}  // namespace lc
