#include "harness/merging/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "base/text/files.hpp"
#include "harness/experiment/sweep.hpp"

namespace lc {
namespace {

bool is_whole(const SearchResult& run) {
  if (run.ending != SearchResult::Ending::Finished) return false;
  if (!run.planned_cases) return true;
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
  for (std::size_t i = 0; i < record.rows.size(); ++i) {
    const Row& row = record.rows[i];
    const std::uint64_t number = case_in(shard, i / algorithms.size());
    if (row[Column::Case] != std::to_string(number) ||
        row[Column::Algorithm] != algorithms[i % algorithms.size()])
      return false;
  }
  return true;
}

void check_seeds(const ExperimentRecord& record) {
  const std::optional<std::uint64_t> seed = record.options.seed;
  if (!seed || !record.finished) return;
  for (const Row& row : record.rows) {
    const std::uint64_t expected =
        seed_of_case(*seed, std::strtoull(row[Column::Case].c_str(), nullptr, 10));
    if (row[Column::Seed] == std::to_string(expected)) continue;
    throw std::out_of_range(fmt::format(
        "the seed of case {} reads {}, and should be {}; a spreadsheet may have rounded it",
        row[Column::Case], row[Column::Seed], expected));
  }
}

ShardResult parse_shard(const std::string& text) {
  if (is_experiment_csv(text)) return experiment_from_csv(text);
  // Copying or printing a deeply nested value would recurse.
  const Json json = Json::parse(text, [](int depth, Json::parse_event_t, Json&) {
    constexpr int kDeepest = 16;
    if (depth > kDeepest) throw std::out_of_range("it is nested too deeply");
    return true;
  });
  if (field(json, "schema") != kJsonSchema) throw std::out_of_range("its schema is not 1");
  if (field(json, "command") == "experiment") return experiment_from(json);
  return search_result_from(json);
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

std::optional<std::uint64_t> skip_of(const RunPart& part) {
  return std::visit([](const auto& each) { return each.skip; }, part.result);
}

// These say whether `next` starts where `joined` ends.

bool go_on(SearchResult& joined, SearchResult next) {
  if (joined.ending == SearchResult::Ending::Finished || joined.next_case() != next.skip)
    return false;
  joined.ending = next.ending;
  append_cases(std::move(next), joined);
  return true;
}

bool go_on(ExperimentRecord& joined, ExperimentRecord next) {
  const std::size_t each = joined.algorithms().size();
  if (joined.finished || each == 0 || joined.rows.size() / each < next.skip) return false;
  // The first part of a whole run has no options, so only its rows can tell the programs.
  if (!next.rows.empty() && joined.rows[0][Column::Programs] != next.rows[0][Column::Programs])
    return false;
  // Rows may have been written after the last case that was counted.
  joined.rows.resize(static_cast<std::size_t>(next.skip.value()) * each);
  // The cases that the last part skipped are in its digest already.
  std::uint64_t digest = std::strtoull(joined.after.c_str(), nullptr, 16);
  for (auto k = static_cast<std::size_t>(joined.skip.value_or(0)) * each; k < joined.rows.size();
       k += each)
    digest = joined.rows[k].digest_of_input(digest);
  if (fmt::format("{:x}", digest) != next.after) return false;
  std::ranges::move(next.rows, std::back_inserter(joined.rows));
  next.rows = std::move(joined.rows);
  joined = std::move(next);
  return true;
}

std::uint64_t cases_done(const SearchResult& run) {
  return run.statistics.counters[Counter::Cases];
}
std::uint64_t cases_done(const ExperimentRecord& record) {
  return record.rows.size() / std::max<std::size_t>(record.algorithms().size(), 1);
}

bool is_empty(const RunPart& part) {
  const auto* const run = std::get_if<SearchResult>(&part.result);
  if (run != nullptr)
    return run->ending != SearchResult::Ending::Finished && cases_done(*run) == 0 &&
           run->counterexamples.empty();
  const auto& record = std::get<ExperimentRecord>(part.result);
  return !record.finished && record.rows.empty();
}

}  // namespace

Shard shard_of(const ShardResult& result) {
  return std::visit([](const auto& each) { return each.shard.value_or(Shard()); }, result);
}

bool has_identity(const ShardResult& result) {
  return std::visit([](const auto& each) { return !each.options.text().empty(); }, result);
}

std::string command_for_rest(const ShardResult& sample, Shard shard, std::uint64_t done) {
  std::string part = shard.count > 1 ? fmt::format(" --shard {}/{}", shard.index, shard.count) : "";
  if (done > 0 || shard.count == 1) part += fmt::format(" --skip {}", done);
  if (const auto* const run = std::get_if<SearchResult>(&sample);
      run != nullptr && run->planned_cases) {
    return fmt::format(
        "lightcheck {} {}{}{}", run->command, run->options.text(),
        run->command == "fuzz" ? fmt::format(" --cases {}", *run->planned_cases) : "", part);
  }
  // Of files and programs, an experiment records only digests.
  const auto* const record = std::get_if<ExperimentRecord>(&sample);
  if (record != nullptr && record->options.seed &&
      record->options.others.find("(digest ") == std::string::npos)
    return fmt::format("lightcheck experiment {}{}", record->options.text(), part);
  return "the command of that run, with" + part;
}

void append_cases(SearchResult next, SearchResult& run) {
  run.seconds += next.seconds;
  if ((!run.counterexamples.empty() || !run.flake.empty()) && !run.keeps_going) return;
  if (run.flake.empty()) run.flake = next.flake;
  run.statistics += next.statistics;
  run.add_departure(std::move(next.departure));
  for (Counterexample& found : next.counterexamples)
    add_counterexample(std::move(found), run.counterexamples);
  if (!run.counterexamples.empty()) run.advice.clear();
}

Result<RunPart> read_part(const std::filesystem::path& file) {
  const Result<Source> source = read_source(file);
  if (!source) return pass_on(source);
  try {
    ShardResult result = parse_shard(source->text);
    if (const auto* const record = std::get_if<ExperimentRecord>(&result)) check_seeds(*record);
    return RunPart{source->name, std::move(result)};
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

Result<ShardResult> join_parts(std::vector<RunPart> parts) {
  if (!std::ranges::all_of(parts, is_empty)) std::erase_if(parts, is_empty);
  std::ranges::stable_sort(parts, {}, skip_of);
  const Shard shard = shard_of(parts.back().result);
  const auto refusal = [&](const RunPart& part, std::string_view problem) {
    return bad_input(
        fmt::format("{}: shard {}/{} {}", part.file, shard.index, shard.count, problem));
  };
  if (const auto twin = std::ranges::adjacent_find(parts, {}, skip_of); twin != parts.end())
    return refusal(twin[1], "is repeated");
  // A part of which no case was counted is no part.
  if (parts.size() > 1 && skip_of(parts[1]) == 0U) parts.erase(parts.begin());
  if (skip_of(parts.front()) > 0U) {
    return refusal(
        parts.front(),
        fmt::format("lacks the part with its first {} cases; this does all of it again:\n  {}",
                    skip_of(parts.front()).value(),
                    command_for_rest(parts.front().result, shard, 0)));
  }
  ShardResult joined = std::move(parts.front().result);
  const auto rest = [&] {
    return command_for_rest(joined, shard,
                            std::visit([](const auto& each) { return cases_done(each); }, joined));
  };
  for (std::size_t k = 1; k < parts.size(); ++k) {
    const auto go_on_with_it = [&]<class Each>(Each& so_far) {
      Each* const next = std::get_if<Each>(&parts[k].result);
      return next != nullptr && go_on(so_far, std::move(*next));
    };
    if (!std::visit(go_on_with_it, joined))
      return refusal(parts[k], fmt::format("does not go on here where {} ends, or is from another "
                                           "run; this gives all that follows there:\n  {}",
                                           parts[k - 1].file, rest()));
  }
  std::visit([](auto& each) { each.skip.reset(); }, joined);
  if (std::visit([](const auto& each) { return is_whole(each); }, joined)) return joined;
  if (!has_identity(joined))
    return bad_input(
        parts.back().file +
        ": is no shard's result, and the rest of its run is not given; for that, run " + rest());
  return refusal(parts.back(), "was cut short; add the rest, which this gives:\n  " + rest());
}

}  // namespace lc
