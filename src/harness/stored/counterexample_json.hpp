#pragma once

#include <vector>

#include "harness/checker/counterexample.hpp"
#include "harness/stored/json.hpp"

namespace lc {

Json to_json(const Stranding& stranding);
Json to_json(const Counterexample& found);
Json to_json(const std::vector<Counterexample>& counterexamples);
/// Adds the evidence's fields to an object.
void add_evidence(const Witness::Evidence& evidence, Json& json);

/// Throws a Json::exception or std::out_of_range if a field is missing or wrong.
Counterexample counterexample_from(const Json& json);

}  // namespace lc
