#include "harness/merging/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "base/support/wording.hpp"

namespace lc {
namespace {

std::string identity_of(const ShardResult& result) {
  const auto* const run = std::get_if<SearchResult>(&result);
  return std::visit(
      [&](const auto& each) {
        return fmt::format("{} {}, {} cases in {} shards, version {}",
                           run ? run->command : "experiment", each.options.text(),
                           std::optional<std::uint64_t>(each.planned_cases).value_or(0),
                           shard_of(result).count, each.version);
      },
      result);
}

SearchResult combine_runs(std::map<std::uint32_t, ShardResult>& shards) {
  SearchResult merged = std::get<SearchResult>(shards.at(1));
  merged.shard.reset();
  for (std::uint32_t index = 2; index <= shards.size(); ++index)
    append_cases(std::get<SearchResult>(std::move(shards.at(index))), merged);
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
      merged.rows.push_back(
          std::move(rows[static_cast<std::size_t>(number / shards.size()) * rows_per_case + k]));
    }
  }
  return merged;
}

}  // namespace

Result<ShardResult> read_shard(const std::filesystem::path& file) {
  return read_part(file).and_then([](RunPart part) { return join_parts({std::move(part)}); });
}

Result<ShardResult> merge_shards(const std::vector<std::filesystem::path>& files) {
  std::map<std::uint32_t, std::vector<RunPart>> parts;
  std::optional<std::string> identity;
  for (const std::filesystem::path& file : files) {
    Result<RunPart> part = read_part(file);
    if (!part) return pass_on(part);
    if (has_identity(part->result) && !identity) identity = identity_of(part->result);
    if (has_identity(part->result) && identity_of(part->result) != identity) {
      return bad_input(fmt::format("{}: is from another run\n  it has:      {}\n  others have: {}",
                                   part->file, identity_of(part->result), *identity));
    }
    parts[shard_of(part->result).index].push_back(std::move(*part));
  }
  std::map<std::uint32_t, ShardResult> shards;
  for (auto& [index, of_shard] : parts) {
    Result<ShardResult> whole = join_parts(std::move(of_shard));
    if (!whole) return whole;
    shards.emplace(index, std::move(*whole));
  }
  const std::uint32_t count = shard_of(shards.begin()->second).count;
  std::vector<std::uint32_t> missing;
  constexpr std::size_t kMostListed = 20;
  for (std::uint32_t index = 1; index <= count && missing.size() < kMostListed; ++index) {
    if (!shards.contains(index)) missing.push_back(index);
  }
  if (!missing.empty()) {
    return bad_input(
        fmt::format("{} of {} shards missing: {}\nthis gives the first of them:\n  {}",
                    count - shards.size(), count, joined(missing, ", "),
                    command_for_rest(shards.begin()->second, {missing.front(), count}, 0)));
  }
  if (std::holds_alternative<SearchResult>(shards.at(1))) return combine_runs(shards);
  return combine_experiments(shards);
}

}  // namespace lc
