#pragma once

#include "harness/merging/parts.hpp"

namespace lc {

/// Reads one shard's result, and refuses it if it is damaged or was cut short.
Result<ShardResult> read_shard(const std::filesystem::path& file);

/// What one run without shards or interrupts gives, timings aside. Refuses shards that are missing,
/// repeated, cut short or from another run.
Result<ShardResult> merge_shards(const std::vector<std::filesystem::path>& files);

}  // namespace lc
