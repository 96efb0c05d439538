#pragma once

#include <optional>
#include <vector>

#include "harness/engine/run_result.hpp"
#include "harness/stored/counterexample_json.hpp"

namespace lc {

Json to_json(const Shard& shard);
Json to_json(const SearchResult& result);
Json to_json(const FilesResult& result);

// These throw a Json::exception or std::out_of_range if a field is missing or wrong.
SearchResult search_result_from(const Json& json);
RecordedOptions options_from(const Json& json);
Shard shard_from(const Json& json);

}  // namespace lc
