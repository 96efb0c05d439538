#pragma once

#include <variant>

#include "harness/experiment/record.hpp"

namespace lc {

using ShardResult = std::variant<SearchResult, ExperimentRecord>;

/// What one process did of a shard. A run without shards is its own first of one.
struct RunPart {
  std::string file;
  ShardResult result;
};

/// Refuses a file that is damaged, but not one whose run was cut short.
Result<RunPart> read_part(const std::filesystem::path& file);

/// The parts are of one shard of one run, in any order. Refuses them unless they make all of it.
Result<ShardResult> join_parts(std::vector<RunPart> parts);

Shard shard_of(const ShardResult& result);
/// Plain CSV, as a run without shards writes it, does not say what it is from.
bool has_identity(const ShardResult& result);
/// What would do a shard of the run that `sample` is from, after its first cases.
std::string command_for_rest(const ShardResult& sample, Shard shard, std::uint64_t done);

/// Adds the cases that come next. If the run stops at its first failure, they are no part of it.
void append_cases(SearchResult next, SearchResult& run);

}  // namespace lc
