#include "tests/fuzzers/round_trip.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (const auto read = lc::read_lgt(std::string(data, data + size)))
    lc::require_round_trips(*read);
  return 0;
}
