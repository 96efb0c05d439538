#pragma once

#include <nlohmann/json.hpp>

#include "campaign/search/verification.hpp"

namespace lc {

using Json = nlohmann::ordered_json;

inline constexpr int kJsonSchema = 1;

/// The fields that every result starts with.
Json json_result(std::string_view command);
/// Indented, with a final newline. Bytes that are not UTF-8, as in some paths, are replaced.
std::string json_text(const Json& json, int indent = 2);

Json to_json(const Stranding& stranding);
Json to_json(const std::vector<Property>& properties);
Json to_json(const Shard& shard);
Json to_json(const RunResult& result);
Json to_json(std::string_view command, const Verification& verification);

// These throw a Json::exception or std::out_of_range if a field is missing or wrong.
RunResult run_result_from(const Json& json);
Shard shard_from(const Json& json);
/// Refuses what `get` would silently convert, such as -1 or 1.5.
std::uint64_t whole_number_from(const Json& json);

}  // namespace lc
