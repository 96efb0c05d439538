#pragma once

#include <rapidcheck.h>

#include <lightcheck/protocol.hpp>

namespace lightcheck {

struct GeneratorOptions {
  /// The most interactions in a protocol, from 1.
  unsigned size = 20;
  /// From 2 to 1000; 0 draws 2 to 8 for each protocol.
  unsigned roles = 0;
  bool projectable = false;
};

/// The protocols of `lightcheck fuzz`, with its shrinker. Throws std::invalid_argument for options
/// out of range.
rc::Gen<Protocol> protocols(const GeneratorOptions& options = {});

}  // namespace lightcheck

/// Lets a RapidCheck property take a lightcheck::Protocol as an argument.
template <>
struct rc::Arbitrary<lightcheck::Protocol> {
  static Gen<lightcheck::Protocol> arbitrary() { return lightcheck::protocols(); }
};
