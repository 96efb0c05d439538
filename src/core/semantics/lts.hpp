#pragma once

#include <array>
#include <string_view>

#include "base/support/enumerations.hpp"
#include "core/syntax/action.hpp"
#include "core/syntax/graph.hpp"

namespace lc {

/// `Paper` is Definition 4. The other two are ours.
enum class Semantics : std::uint8_t { Paper, Unfold, Strict };
inline constexpr std::array<std::string_view, 3> kSemanticsNames = {"paper", "unfold", "strict"};

/// The rules of Definition 4, and our silent move into a `rec` or back to it.
enum class Rule : std::uint8_t { Call, Red, Unfold, Rec, End, Act, Count };
inline constexpr std::array<std::string_view, 6> kRuleNames = {"call", "red", "unfold",
                                                               "rec",  "end", "act"};

constexpr bool is_silent(Rule rule) { return rule <= Rule::Unfold; }
constexpr bool ticks(Rule rule) { return rule == Rule::Rec || rule == Rule::End; }

/// The transition system of a protocol, whose states are its nodes. A jump is followed like a
/// silent move, and nothing that shows the system shows it.
class Lts {
 public:
  Lts() = default;
  Lts(const Graph& input, Semantics semantics) { reset(input, semantics); }
  /// `input` must outlive the calls that follow.
  void reset(const Graph& input, Semantics semantics);

  const NamedTerms& terms() const { return input_->terms(); }
  const Graph& input() const { return *input_; }
  static NodeId initial() { return NodeId::First; }

  /// Definition 4: the one rule that applies to a state.
  Rule rule(NodeId state) const {
    switch (terms()[state].kind()) {
      case Kind::Call: return Rule::Call;
      case Kind::Rec: return semantics_ == Semantics::Paper ? Rule::Rec : Rule::Unfold;
      case Kind::Variable:
      case Kind::Jump: return Rule::Unfold;
      case Kind::Fork: return Rule::Act;
      case Kind::End: return Rule::End;
      case Kind::Interaction: break;
    }
    const bool silent =
        semantics_ != Semantics::Strict &&
        (input_->is_site(state) || (semantics_ == Semantics::Paper && terms().is_signal(state)));
    return silent ? Rule::Red : Rule::Act;
  }

  /// Where a state with a silent rule goes.
  NodeId silent_successor(NodeId state) const {
    switch (terms()[state].kind()) {
      case Kind::Call: return terms().root(input_->callee(state));
      case Kind::Variable:
      case Kind::Jump: return input_->binder(state);
      default: return state + 1;
    }
  }

  /// The state after all silent moves, or NodeId::None if they never stop. Amortised O(1).
  NodeId rest_from(NodeId state) {
    return is_silent(rule(state)) ? follow_silent_moves(state) : state;
  }

  /// The silent rules that `rest_from` applied since the last reset.
  const Tally<Rule>& silent_rules_fired() const { return fired_; }

 private:
  NodeId follow_silent_moves(NodeId state);

  const Graph* input_ = nullptr;
  Semantics semantics_ = Semantics::Unfold;
  IdMap<NodeId, NodeId> resting_places_;
  Tally<Rule> fired_;
};

/// The visible moves that a trace makes, each from an interaction to the branch taken.
struct Run {
  struct Move {
    NodeId from;
    NodeId to;
  };
  std::vector<Move> moves;
  /// The state in which the run stopped.
  NodeId last = NodeId::First;
  /// Whether the whole trace is in the language.
  bool accepted = false;
};

/// The actions that a state without a silent move offers; none for NodeId::None.
std::vector<Action> actions_at(const Lts& lts, NodeId state);

/// Follows `trace` from `start` for as long as the protocol allows.
Run replay(Lts& lts, const Trace& trace, NodeId start = Lts::initial());

}  // namespace lc
