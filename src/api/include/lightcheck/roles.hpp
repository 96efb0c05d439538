#pragma once

#include <array>
#include <lightcheck/properties.hpp>
#include <lightcheck/traces.hpp>

// What a protocol means for the roles that run it. These definitions are ours, not the paper's.

namespace lightcheck {

/// A role that cannot tell two traces of a declaration apart, and has another duty after each.
struct Stranding {
  std::string role;
  std::string declaration;
  std::array<Trace, 2> traces;
  std::array<std::string, 2> duties;
};

struct Projection {
  enum class Status { Projectable, Unprojectable, Inconclusive };
  Status status = Status::Projectable;
  /// Set if it is unprojectable.
  std::optional<Stranding> stranding{};

  bool projectable() const { return status == Status::Projectable; }
};

/// Decides whether every role can always tell what to do next.
Projection project(const Protocol& protocol);
/// The role's local type in the entry: a machine whose states are declarations, so that `call` is a
/// plain jump. Nothing if the role is stranded there, or opens a session. Throws
/// std::invalid_argument if the protocol has no such role.
std::optional<Protocol> project(const Protocol& protocol, const std::string& role);

/// Whether no role can act earlier in `output` than in `input`. Inconclusive unless the input is
/// projectable.
Verdict check_order(const Protocol& input, const Protocol& output);

/// Expected values for a run that picks each branch uniformly, and stops at a loop.
struct Cost {
  double messages;
  double sessions;
  double invitations;
  double waiting;
};

Cost cost(const Protocol& protocol);

/// Messages saved, less invitations added.
double net_saving(const Protocol& input, const Protocol& output);

/// The least and the greatest net saving of a single run. Whatever the chances of the branches, the
/// mean lies between them. Both throw std::invalid_argument unless the two have the same traces
/// under `Semantics::Unfold`.
double worst_saving(const Protocol& input, const Protocol& output);
double best_saving(const Protocol& input, const Protocol& output);

}  // namespace lightcheck
