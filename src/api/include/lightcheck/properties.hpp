#pragma once

#include <functional>
#include <lightcheck/protocol.hpp>

namespace lightcheck {

/// Our properties, as `--property` has them.
enum class Property {
  Soundness,
  SoundnessUnfolded,
  WellFormed,
  Complete,
  Projectable,
  Order,
  OnlyDismissals,
  AsDefined,
  /// These two need the single steps, which only `fuzz`, `exhaust` and `replay` can be given.
  Lemma,
  Confluent,
  AddsNoSite,
  SoundnessStrict,
  /// These three are for a `Projector`, as is WellFormed.
  RefusesUnprojectable,
  LocalTypes,
  AcceptsProjectable
};

/// A function that lightens a protocol fully.
using Lightening = std::function<Protocol(const Protocol&)>;

struct Verdict {
  enum class Status { Holds, Counterexample, Inconclusive };
  Status status = Status::Holds;
  /// The name of the property that failed; "runs" if the function threw.
  std::string property;
  /// What failed, on what, and where the two sides part; or why nothing could be concluded.
  std::string report;

  bool holds() const { return status == Status::Holds; }
};

std::ostream& operator<<(std::ostream& out, const Verdict& verdict);

/// Checks one input. With no `properties`, it checks the first four, which are expected of the
/// paper's function. If Projectable, Order or OnlyDismissals is asked for and the input is not
/// projectable, the best verdict is Inconclusive. Throws std::invalid_argument for an ill-formed
/// input.
Verdict check(const Protocol& input, const Lightening& lightening,
              const std::vector<Property>& properties = {});

}  // namespace lightcheck
