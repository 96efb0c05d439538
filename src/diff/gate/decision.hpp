#pragma once

#include <set>
#include <string>

#include "diff/compare/protocol_change.hpp"

namespace lc {

/// What fails a run.
struct GateRules {
  /// Whether any change does, or only one that breaks.
  bool fails_on_any_change = true;
  /// If there are any, only these roles can break.
  std::set<std::string> guarded{};
};

/// What the gate makes of one protocol. A run's grade and status are the greatest of its
/// protocols'.
struct Decision {
  enum class Grade : std::uint8_t { Same, Changed, Inconclusive, Breaking };
  static constexpr std::array<std::string_view, 4> kGradeNames = {"same", "changed", "inconclusive",
                                                                  "breaking"};
  enum class Status : std::uint8_t { Passes, Inconclusive, BadInput, Fails };

  Grade grade = Grade::Same;
  /// An `accept` line turns any of them into `Passes`.
  Status status = Status::Passes;
};

/// Also narrows `change.breaks` to the guarded roles.
Decision decide(ProtocolChange& change, const GateRules& rules);

}  // namespace lc
