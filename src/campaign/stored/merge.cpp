#include "campaign/stored/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <vector>

#include "campaign/experiment/sweep.hpp"
#include "text/files.hpp"

namespace lc {
namespace {

Shard shard_of(const ShardResult& result) {
  return std::visit([](const auto& each) { return each.shard.value_or(Shard()); }, result);
}

std::string identity_of(const ShardResult& result) {
  const auto* const run = std::get_if<RunResult>(&result);
  return std::visit(
      [&](const auto& each) {
        return fmt::format("{} {}, {} cases in {} shards, version {}",
                           run ? run->command : "experiment", each.options,
                           std::optional<std::uint64_t>(each.planned_cases).value_or(0),
                           shard_of(result).count, each.version);
      },
      result);
}

bool is_whole(const RunResult& run) {
  if (run.ending != RunResult::Ending::Finished || !run.planned_cases) return false;
  const Shard shard = run.shard.value_or(Shard());
  return ((!run.counterexamples.empty() || !run.flake.empty()) && !run.keeps_going) ||
         run.statistics.counters[Counter::Cases] ==
             shard.boundary(*run.planned_cases, shard.index) -
                 shard.boundary(*run.planned_cases, shard.index - 1);
}

bool is_whole(const ExperimentRecord& record) {
  const Shard shard = record.shard.value_or(Shard());
  const std::vector<std::string> algorithms = record.algorithms();
  const std::uint64_t cases = cases_in(shard, record.planned_cases);
  if (!record.finished || record.rows.size() != algorithms.size() * cases ||
      (cases > 0 && algorithms.empty()))
    return false;
  const std::optional<std::uint64_t> seed = split_seed(record.options).seed;
  for (std::size_t i = 0; i < record.rows.size(); ++i) {
    const Row& row = record.rows[i];
    const std::uint64_t number = i / algorithms.size() * shard.count + shard.index - 1;
    if (row[Column::Case] != std::to_string(number) ||
        row[Column::Algorithm] != algorithms[i % algorithms.size()])
      return false;
    if (seed && row[Column::Seed] != std::to_string(seed_of_case(*seed, number))) {
      throw std::out_of_range(fmt::format(
          "the seed of case {} reads {}, and should be {}; a spreadsheet may have rounded it",
          number, row[Column::Seed], seed_of_case(*seed, number)));
    }
  }
  return true;
}

ShardResult parse_shard(const std::string& text) {
  if (is_shard_csv(text)) return experiment_from_shard_csv(text);
  // Copying or printing a deeply nested value would recurse.
  const Json json = Json::parse(text, [](int depth, Json::parse_event_t, Json&) {
    constexpr int kDeepest = 16;
    if (depth > kDeepest) throw std::out_of_range("it is nested too deeply");
    return true;
  });
  if (field(json, "schema") != kJsonSchema) throw std::out_of_range("its schema is not 1");
  if (field(json, "command") == "experiment") return experiment_from(json);
  return run_result_from(json);
}

void add_counterexample(Counterexample found, std::vector<Counterexample>& all) {
  const auto earlier = std::ranges::find_if(all, [&](const Counterexample& other) {
    return is_same_failure(found.failure, other.failure);
  });
  if (earlier == all.end()) {
    all.push_back(std::move(found));
  } else {
    earlier->occurrences = earlier->occurrences.value_or(1) + found.occurrences.value_or(1);
  }
}

// If the run stops at its first failure, later shards are no part of it.
RunResult combine_runs(std::map<std::uint32_t, ShardResult>& shards) {
  RunResult merged = std::get<RunResult>(shards.at(1));
  merged.shard.reset();
  for (std::uint32_t index = 2; index <= shards.size(); ++index) {
    auto& next = std::get<RunResult>(shards.at(index));
    merged.seconds += next.seconds;
    if ((!merged.counterexamples.empty() || !merged.flake.empty()) && !merged.keeps_going) continue;
    if (merged.flake.empty()) merged.flake = next.flake;
    merged.statistics += next.statistics;
    merged.add_departure(std::move(next.departure));
    for (Counterexample& found : next.counterexamples)
      add_counterexample(std::move(found), merged.counterexamples);
  }
  if (!merged.counterexamples.empty()) merged.advice.clear();
  return merged;
}

Result<ShardResult> combine_experiments(std::map<std::uint32_t, ShardResult>& shards) {
  const auto& first = std::get<ExperimentRecord>(shards.at(1));
  ExperimentRecord merged{first.options, first.version, first.planned_cases, std::nullopt, true};
  const std::size_t rows_per_case = first.algorithms().size();
  for (const auto& [index, shard] : shards) {
    const auto& record = std::get<ExperimentRecord>(shard);
    if (!record.rows.empty() && record.algorithms() != first.algorithms())
      return bad_input(fmt::format("shards 1 and {} have rows for other algorithms", index));
  }
  for (std::uint64_t number = 0; number < merged.planned_cases; ++number) {
    auto& rows = std::get<ExperimentRecord>(
                     shards.at(static_cast<std::uint32_t>(number % shards.size() + 1)))
                     .rows;
    for (std::size_t k = 0; k < rows_per_case; ++k) {
      merged.rows.push_back(std::move(rows[number / shards.size() * rows_per_case + k]));
    }
  }
  return merged;
}

}  // namespace

Result<ShardResult> read_shard(const std::filesystem::path& file) {
  const Result<Source> source = read_source(file);
  if (!source) return pass_on(source);
  try {
    ShardResult result = parse_shard(source->text);
    if (std::visit([](const auto& each) { return is_whole(each); }, result)) return result;
    return bad_input(fmt::format("{}: shard {}/{} was cut short; run it again", source->name,
                                 shard_of(result).index, shard_of(result).count));
  } catch (const Json::parse_error& error) {
    return bad_input(
        fmt::format("{}: is cut short, or is not a shard's result: it stops being JSON here",
                    LineIndex(source->text)
                        .place(*source, std::min(error.byte - 1, source->text.size()))
                        .in_words()));
  } catch (const Json::exception&) {
    return bad_input(source->name +
                     ": is damaged: one of its fields has a value of the wrong kind");
  } catch (const std::out_of_range& error) {
    return bad_input(fmt::format("{}: is cut short or damaged: {}", source->name, error.what()));
  }
}

Result<ShardResult> merge_shards(const std::vector<std::filesystem::path>& files) {
  std::map<std::uint32_t, ShardResult> shards;
  for (const std::filesystem::path& file : files) {
    Result<ShardResult> result = read_shard(file);
    if (!result) return result;
    if (!shards.empty() && identity_of(*result) != identity_of(shards.begin()->second)) {
      return bad_input(fmt::format("{}: is from another run\n  it has:      {}\n  others have: {}",
                                   display_name(file), identity_of(*result),
                                   identity_of(shards.begin()->second)));
    }
    const Shard shard = shard_of(*result);
    if (!shards.emplace(shard.index, std::move(*result)).second) {
      return bad_input(
          fmt::format("{}: shard {}/{} is repeated", display_name(file), shard.index, shard.count));
    }
  }
  const std::uint32_t count = shard_of(shards.begin()->second).count;
  std::vector<std::uint32_t> missing;
  constexpr std::size_t kMostListed = 20;
  for (std::uint32_t index = 1; index <= count && missing.size() < kMostListed; ++index) {
    if (!shards.contains(index)) missing.push_back(index);
  }
  if (!missing.empty()) {
    return bad_input(fmt::format("{} of {} shards missing: {}", count - shards.size(), count,
                                 fmt::join(missing, ", ")));
  }
  if (std::holds_alternative<RunResult>(shards.at(1))) return combine_runs(shards);
  return combine_experiments(shards);
}

}  // namespace lc
