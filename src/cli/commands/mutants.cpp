#include <fmt/format.h>

#include <iostream>

#include "base/support/interrupt.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/run_report.hpp"
#include "harness/experiment/mutation_score.hpp"

namespace lc::cli {
namespace {

class MutantsCommand : public Command {
 public:
  Help help() const override {
    return {"mutants",
            "List the faulty lightenings, or measure how fuzz catches them",
            {"lightcheck mutants", "lightcheck mutants --run"}};
  }

  void declare(Options& options) override {
    constexpr std::uint64_t kMostSeeds = 100'000;
    options.flag("--run", run_, "Fuzz each of them; a survivor gives exit status 1");
    declare_mutant(options, only_, "Only this one");
    options.number("--seed", scoring_.first_seed, 0, kAnyNumber, "The first seed (default 1)");
    options.number("--seeds", scoring_.seeds, 1, kMostSeeds, "How many seeds (default 20)");
    options.number("--cases", scoring_.cases, 1, kAnyNumber,
                   "The most cases for each seed (default 1000)");
    declare_jobs(options, scoring_.jobs);
    declare_json(options, json_);
  }

  Result<Exit> run() override {
    const std::span<const Mutant> mutants =
        only_ ? all_mutants().subspan(*only_, 1) : all_mutants();
    Json entries = Json::array();
    Exit exit = Exit::Done;
    if (run_) {
      exit = score(mutants, entries);
    } else {
      for (const Mutant& mutant : mutants) {
        entries.push_back({{"name", mutant.name}, {"description", mutant.description}});
        if (!json_) std::cout << fmt::format("{:<31}{}\n", mutant.name, mutant.description);
      }
    }
    Json result = json_result("mutants");
    result["mutants"] = std::move(entries);
    if (json_) print_json(result);
    return exit;
  }

 private:
  template <class Number>
  static std::pair<Json, Json> median_and_most(const std::vector<Number>& sorted) {
    if (sorted.empty()) return {};
    return {sorted[sorted.size() / 2], sorted.back()};
  }

  Exit score(std::span<const Mutant> mutants, Json& entries) const {
    constexpr std::string_view kRow = "{:<31}{:>7}{:>8}{:>7}{:>8}  {}\n";
    catch_interrupts();
    const std::vector<MutationScore> scores = score_mutants(mutants, scoring_);
    if (!json_)
      std::cout << fmt::format(kRow, "mutant", "seeds", "median", "worst", "shrunk", "caught by");
    std::size_t survivors = 0;
    for (const MutationScore& each : scores) {
      const auto [median_cases, most_cases] = median_and_most(each.cases_to_failure);
      const auto [median_size, largest_size] = median_and_most(each.shrunk_sizes);
      const std::vector<std::string> properties(each.caught_by.begin(), each.caught_by.end());
      if (each.cases_to_failure.size() < scoring_.seeds) ++survivors;
      entries.push_back({{"name", each.mutant->name},
                         {"description", each.mutant->description},
                         {"caught_by", properties},
                         {"seeds", scoring_.seeds},
                         {"seeds_caught", each.cases_to_failure.size()},
                         {"median_cases", median_cases},
                         {"worst_cases", most_cases},
                         {"median_size", median_size},
                         {"worst_size", largest_size}});
      if (json_) continue;
      std::cout << fmt::format(kRow, each.mutant->name,
                               fmt::format("{}/{}", each.cases_to_failure.size(), scoring_.seeds),
                               shown(median_cases), shown(most_cases), shown(largest_size),
                               property_list(properties));
    }
    if (!json_) {
      std::cout << fmt::format(
          "{} of {} mutants were caught on every seed. Median and worst count cases to the\n"
          "first failure; shrunk is the largest shrunk size.\n",
          scores.size() - survivors, mutants.size());
    }
    if (survivors > 0) return Exit::Refuted;
    return scores.size() < mutants.size() ? Exit::Inconclusive : Exit::Done;
  }

  static std::string shown(const Json& number) { return number.is_null() ? "-" : number.dump(); }

  bool run_ = false;
  bool json_ = false;
  std::optional<std::size_t> only_;
  MutationOptions scoring_;
};

}  // namespace

std::unique_ptr<Command> make_mutants_command() { return std::make_unique<MutantsCommand>(); }

}  // namespace lc::cli
