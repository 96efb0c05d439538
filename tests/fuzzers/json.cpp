#include "harness/external/protocol_json.hpp"
#include "tests/fuzzers/round_trip.hpp"

namespace lc {
namespace {

/// Whatever is read must come back from JSON, and if it is well-formed from `.lgt`, as it was.
void require_it_comes_back(const Protocol& read) {
  std::string json;
  append_json_protocol(read, json);
  const std::string text = to_lgt(read);
  JsonText again;
  if (!again.read(json) || to_lgt(protocol_from_json(again).value()) != text) std::abort();
  Analysed judged;
  judged.edit() = read;
  if (judged.analyse() && to_lgt(read_lgt(text).value().protocol()) != text) std::abort();
}

}  // namespace
}  // namespace lc

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  lc::JsonText json;
  if (!json.read(std::string(data, data + size))) return 0;
  for (const auto read : {lc::protocol_from_json, lc::pair_from_json}) {
    if (const auto protocol = read(json)) lc::require_it_comes_back(*protocol);
  }
  if (const auto answer = lc::projection_from_json(json)) {
    for (const auto& [role, local] : answer->locals) lc::require_it_comes_back(local);
  }
  return 0;
}
