#pragma once

#include <array>
#include <string_view>
#include <utility>

#include "base/support/enumerations.hpp"
#include "core/syntax/analysed.hpp"
#include "core/syntax/rewrite.hpp"

namespace lc {

/// The cases of Definition 2 (⇓) and Definition 3 (𝕃), in the paper's order.
enum class Clause : std::uint8_t {
  End,
  Variable,
  Call,
  Rec,
  SignalErased,
  InteractionCut,
  OtherReceiver,
  Hole,
  ReceiverInHead,
  ReceiverNotInHead,
  Count
};
inline constexpr std::array<std::string_view, 10> kClauseNames = {
    "def2-end", "def2-variable",  "def2-call", "def2-rec",      "def2-erase",
    "def2-cut", "def2-otherwise", "def3-hole", "def3-involved", "def3-uninvolved"};

/// The paper's functions, case for case. Reusable between cases.
class Definitions {
 public:
  /// Definition 2 on the body of the entry.
  void remove_role(const Protocol& input, Role role, Protocol& output);
  /// Definition 3 on the declaration that holds `site`.
  void step(const Protocol& input, NodeId site, Protocol& output);

  /// What the last step or removal did with each node of its input.
  const Rewrite& edits() const { return rewrite_; }

  /// The clauses applied since the last call.
  Tally<Clause> take_clauses_fired() { return std::exchange(fired_, {}); }

 private:
  void down_arrow(const Protocol& input, NodeId type, Role role);
  void down_arrow_on_branches(const Protocol& input, NodeId first, NodeId last, Role role);
  void lighten_context(const Protocol& input, NodeId context, NodeId site);

  Rewrite rewrite_;
  /// Heads of the context, each with its branch that holds the hole.
  std::vector<std::pair<NodeId, NodeId>> postponed_;
  Tally<Clause> fired_;
};

/// The case that says what becomes of `node`, and the subterm to which it applies: under 𝕃 at
/// `site`, or under ⇓ `role` if that is NodeId::None. It applies them to the declaration that holds
/// `node`.
std::pair<Clause, NodeId> deciding_clause(const Protocol& input, NodeId node, NodeId site,
                                          Role role);

/// Full lightening as it is defined: the step at site 1 until none is left. Quadratic.
Analysed lighten_by_repeated_steps(Analysed input);

}  // namespace lc
