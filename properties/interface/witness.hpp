#pragma once

#include <string>
#include <variant>
#include <vector>

#include "core/semantics/equivalence.hpp"
#include "roles/order/order.hpp"
#include "roles/projection/stranding.hpp"

namespace lc {

/// What went wrong, in enough detail to check by hand.
struct Witness {
  struct Difference {
    Semantics semantics;
    Trace trace;
    /// Left is the input.
    Side only_in;
  };
  struct OtherOrder {
    /// The sites taken first, each numbered in the protocol at that time. Then site 1 follows.
    std::vector<std::size_t> sites;
    std::string output;
  };
  /// Of a single step or removal from its definition.
  struct Departure {
    std::string expected;
    /// The case of the definition at which the two part, as statistics name it; empty if none does.
    std::string clause;
  };
  struct StandardError {
    std::string text;
  };
  /// Where a local type does not do what its role must.
  struct MissedDuty {
    /// Of the global type.
    Trace trace;
    std::string duty;
    std::string instead;
  };
  /// Nothing where the reason says it all.
  using Evidence = std::variant<std::monostate, Difference, Stranding, OtherOrder, LostOrder,
                                OtherStarter, StandardError, Departure, MissedDuty>;

  /// Null if the evidence is of another type.
  template <class Type>
  const Type* find() const {
    return std::get_if<Type>(&evidence);
  }

  std::string reason;
  Evidence evidence{};
  /// For a property that can fail in several ways, which one.
  std::string kind{};
};

}  // namespace lc
