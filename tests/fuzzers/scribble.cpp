#include "tests/fuzzers/round_trip.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  auto source = lc::make_source(std::string(data, data + size), "input");
  if (!source) return 0;
  if (const auto read = lc::load_protocol(std::move(*source), "-", {lc::InputFormat::Scribble}))
    lc::require_round_trips(read->protocol);
  return 0;
}
