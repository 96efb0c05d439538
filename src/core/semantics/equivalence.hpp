#pragma once

#include <limits>
#include <optional>
#include <utility>

#include "core/semantics/lts.hpp"

namespace lc {

inline constexpr std::uint64_t kUnbounded = std::numeric_limits<std::uint64_t>::max();

struct Bounds {
  /// The longest traces to compare, in actions.
  std::uint64_t depth = kUnbounded;
  /// The most pairs of states to expand.
  std::uint64_t states = kUnbounded;
};

enum class Side : std::uint8_t { Left, Right };

struct Comparison {
  enum class Answer : std::uint8_t { Equivalent, Different, Inconclusive };
  static constexpr std::array<std::string_view, 3> kAnswerNames = {"equivalent", "different",
                                                                   "inconclusive"};
  Answer verdict = Answer::Equivalent;
  /// If different: a shortest trace that only one side has, replayed on both.
  Trace trace;
  Side only_in = Side::Left;
  std::uint64_t states = 0;
  /// If different: what the other side can do in place of the trace's last action.
  std::vector<Action> instead{};
};

/// Decides whether two protocols have the same language (Definition 5), by Hopcroft and Karp's
/// algorithm. Reusable between cases.
class Comparer {
 public:
  Comparison compare(const Graph& left, const Graph& right, Semantics semantics,
                     Bounds bounds = {});

  /// Faster, where a difference need not be shown. False also if the bound was hit.
  bool is_equivalent(const Graph& left, const Graph& right, Semantics semantics,
                     std::uint64_t max_states);

  /// The rules applied to the left side, over all comparisons since the last call.
  Tally<Rule> take_rules_fired() { return std::exchange(fired_, {}); }

 private:
  struct Pair {
    NodeId left;
    NodeId right;
  };
  /// One side's action that the other lacks. `branch` is NodeId::None for tick.
  struct Surplus {
    Side side;
    NodeId state;
    NodeId branch;
  };
  struct Visit {
    Pair states;
    std::uint32_t parent;
  };

  void reset(const Graph& left, const Graph& right, Semantics semantics);
  bool agrees_everywhere(std::uint64_t max_states, std::uint64_t& states);
  Comparison search_shortest(Bounds bounds);
  Comparison explain(const std::vector<Visit>& visits, std::size_t last, Surplus surplus);
  bool needs_expanding(Pair& pair);
  bool pass_over_copy(Pair pair);
  std::optional<Surplus> expand(Pair pair);
  [[gnu::noinline]] std::optional<Surplus> match_branches_by_label(Pair pair);
  [[gnu::noinline]] std::optional<Surplus> match_branches_by_action(Pair pair);
  Message as_left(Message right) const;
  Role as_left(Role right) const { return same_names_ ? right : roles_[right]; }
  std::uint32_t find(std::uint32_t state);
  void forget_classes();

  Lts left_;
  Lts right_;
  bool same_names_ = true;
  IdMap<Role, Role> roles_;
  IdMap<Label, Label> labels_;
  IdMap<Sort, Sort> sorts_;
  IdMap<Label, NodeId> branch_by_label_;
  std::vector<std::uint32_t, HugePageAllocator<std::uint32_t>> classes_;
  std::vector<Pair> successors_;
  /// In nodes: what may still be spent on subterms that turn out to be no copies.
  std::size_t copy_budget_ = 0;
  Tally<Rule> fired_;
};

}  // namespace lc
