#pragma once

#include <lightcheck/protocol.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace lightcheck {

// All throw std::invalid_argument for an ill-formed protocol.

/// The paper's full lightening.
Protocol lighten(const Protocol& protocol);

/// Our lightening, which keeps a protocol projectable. Nothing if the input is not known to be.
std::optional<Protocol> lighten_safely(const Protocol& protocol);

/// Our lightening for real protocols. It erases only dismissals, keeps projectability and order,
/// and never costs more than it saves. Nothing if the input is not known to be projectable.
std::optional<Protocol> lighten_faithfully(const Protocol& protocol);

/// Why some messages cannot be erased, in the protocol's own roles and messages.
struct Refusal {
  std::string reason;
};

/// Erases every message of one branch that `messages` name, each as `LABEL` or `a->b:LABEL`, inside
/// loops too; or else none. The result is projectable and keeps order. Also throws
/// std::invalid_argument for a name that matches no such message.
std::variant<Protocol, Refusal> erase(const Protocol& protocol,
                                      const std::vector<std::string>& messages);

}  // namespace lightcheck
