#pragma once

#include <optional>
#include <vector>

#include "harness/engine/run_result.hpp"
#include "harness/stored/counterexample_json.hpp"

namespace lc {

Json to_json(const Shard& shard);
Json to_json(const RunResult& result);

// These throw a Json::exception or std::out_of_range if a field is missing or wrong.
RunResult run_result_from(const Json& json);
Shard shard_from(const Json& json);

struct SeededOptions {
  /// The N of options that start with `--seed N`.
  std::optional<std::uint64_t> seed;
  /// The others, each after a space.
  std::string rest;
};
SeededOptions split_seed(std::string_view options);

}  // namespace lc
