#pragma once

#include <array>

#include "core/syntax/action.hpp"
#include "roles/projection/projector.hpp"

namespace lc {

/// Why a role cannot be projected, in words that outlive the protocol.
struct Stranding {
  struct Case {
    /// From the start of the declaration, with every message visible.
    Trace trace;
    std::string duty;
    Duty::Type duty_type = Duty::Type::Nothing;
  };
  std::string role;
  std::string declaration;
  std::array<Case, 2> cases;
  /// What else there is to say, if anything.
  std::string remark{};
};

/// Such as "send p() or q(int) to b".
std::string duty_in_words(const NamedTerms& protocol, NodeId point, const Duty& duty);
Stranding explain_conflict(const NamedTerms& protocol, const Session& session, Role role,
                           const Projector::Conflict& conflict);

/// Several lines, each starting with `indent` and ending with a newline.
std::string describe(const Stranding& stranding, std::string_view indent = "");

}  // namespace lc
