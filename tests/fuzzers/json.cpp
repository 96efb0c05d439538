#include <nlohmann/json.hpp>

#include "harness/external/protocol_json.hpp"
#include "tests/fuzzers/round_trip.hpp"

namespace lc {
namespace {

/// Whatever is read must come back from JSON, and if it is well-formed from `.lgt`, as it was.
void require_it_comes_back(const Protocol& read) {
  std::string json;
  append_json_protocol(read, json);
  const std::string text = to_lgt(read);
  if (to_lgt(parse_json(json).and_then(protocol_from_json).value()) != text) std::abort();
  Analysed judged;
  judged.edit() = read;
  if (judged.analyse() && to_lgt(read_lgt(text).value().protocol()) != text) std::abort();
}

}  // namespace
}  // namespace lc

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto json = lc::parse_json(std::string(data, data + size));
  for (const auto read : {lc::protocol_from_json, lc::pair_from_json}) {
    if (const auto protocol = json.and_then(read)) lc::require_it_comes_back(*protocol);
  }
  return 0;
}
