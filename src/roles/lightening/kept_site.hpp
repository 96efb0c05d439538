#pragma once

#include "core/syntax/ids.hpp"

namespace lc {

/// A site that a lightening left in place, and as much of the reason as is known.
struct KeptSite {
  enum class Reason : std::uint8_t {
    /// The receiver cannot be projected without it, however the protocol is cut.
    Needed,
    /// The search found no projectable result without it, though there may be one.
    NoWayFound,
    /// No dismissal: its receiver has more to do.
    ReceiverGoesOn,
    /// No dismissal: its receiver would get nothing that matters in its place.
    NoAlternative,
    /// A dismissal that later messages may have to wait for.
    OrdersLaterMessages,
    /// A dismissal, but no way was found to erase it that saves as much as it costs.
    DoesNotPay,
    /// The search for a way to erase it ran out of its budget.
    OutOfBudget,
    /// A dismissal to the starter, who is owed the outcome.
    TellsStarter,
    /// One step was asked for, and it did not touch this site.
    OtherStep,
    Count
  };

  NodeId site;
  Reason reason;
};

}  // namespace lc
