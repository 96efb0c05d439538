#pragma once

#include <rapidcheck.h>

#include <lightcheck/protocol.hpp>
#include <optional>

namespace lightcheck {

/// The options of `lightcheck fuzz`. What is left open is drawn for each protocol.
struct GeneratorOptions {
  enum class Shape { Bushy, Deep, Comb };

  /// The most interactions in a protocol, from 1.
  unsigned size = 20;
  /// From 2 to 1000; 0 draws a number for each protocol.
  unsigned roles = 0;
  bool projectable = false;
  /// Every protocol has `size` interactions.
  bool exact_size = false;
  /// Projectable protocols, most of which have a dismissal.
  bool dismissals = false;
  std::optional<Shape> shape{};
  /// The share of interactions that are signals, from 0 to 1.
  std::optional<double> signals{};
  /// Any of these shares chooses the distribution of `lightcheck experiment`.
  std::optional<double> choices{};
  std::optional<double> loops{};
  std::optional<double> calls{};
  std::optional<double> call_offs{};
  /// No name is quoted, beyond ASCII or otherwise awkward.
  bool plain_names = false;
  /// As the command does without `--size`: some protocols are larger, a few by far.
  bool may_exceed_size = false;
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
