#pragma once

#include <optional>
#include <set>
#include <variant>
#include <vector>

#include "core/syntax/openers.hpp"
#include "roles/order/lockstep.hpp"

namespace lc {

/// Two visible events of which the input orders one before the other, and the output does not.
struct LostOrder {
  struct Event {
    std::string role;
    bool is_send;
    Action action;
    /// `l(S)`.
    std::string message;
  };

  /// Up to the later event's action, which is left out.
  Trace trace;
  Event earlier;
  Event later;
};

/// The output is started by another role.
struct OtherStarter {
  /// Empty if the input has no interaction.
  std::string before;
  std::string after;
};

/// One sentence, such as "shop sends ship(str) without waiting for bank to receive pay(int)".
std::string describe(const LostOrder& lost);
std::string describe(const OtherStarter& starters);

/// Decides whether an output keeps order. The definition is ours. Reusable between cases.
class OrderJudge {
 public:
  struct Kept {};
  struct BoundHit {};
  using Finding = std::variant<Kept, BoundHit, LostOrder, OtherStarter>;

  /// The two must have one language under `unfold`, and the same ids for their names. Without
  /// `max_states`, the bound grows with their size.
  Finding judge(const Analysed& input, const Analysed& output,
                std::optional<std::uint64_t> max_states = {});

  /// After a LostOrder: the input's messages and calls from after the earlier event's up to the
  /// later event's.
  std::vector<NodeId> way_of_loss() const;

 private:
  using MoveId = Lockstep::MoveId;

  /// What one role knows of the event that is being followed.
  enum class InInput : std::uint8_t {
    Unaware,
    /// Through hidden steps only. Its next visible event has to be checked.
    Pending,
    /// Through a later visible event, whose own check covers it.
    Covered
  };
  struct Knowledge {
    InInput in_input = InInput::Unaware;
    bool in_output = false;
    bool is_pending() const { return in_input == InInput::Pending; }
    bool operator==(const Knowledge&) const = default;
  };
  /// A site, or with no receiver an opening.
  struct HiddenStep {
    Role sender;
    Role receiver;
    bool operator==(const HiddenStep&) const = default;
  };
  struct Frame {
    MoveId move;
    std::size_t changes;
    std::size_t depth;
  };

  template <class Visit>
  void for_each_input_step(const Lockstep::Move& move, Visit visit) const;
  template <class Visit>
  void for_each_output_step(const Lockstep::Move& move, Visit visit) const;
  void find_risks();
  std::optional<LostOrder> follow(MoveId origin, bool is_send);
  bool pass_hidden_steps(const Lockstep::Move& move);
  void pass_in_input(Role sender, Role receiver);
  /// The role that acts too early, or Role::None.
  Role pass_interaction(const Node& interaction);
  bool is_new(Lockstep::StateId state);
  void set(Role role, Knowledge knowledge);
  void undo_to(std::size_t changes);
  LostOrder::Event event(MoveId move, bool is_send) const;
  LostOrder explain(bool earlier_is_send, Role hasty) const;

  Lockstep lockstep_;
  Openers input_openers_;
  Openers output_openers_;
  /// Whether the role has a hidden step of its own in the input, with a visible event after it.
  std::vector<bool> tells_others_;
  /// For each move, whether the output lacks a hidden step of the input there or further on.
  std::vector<bool> leads_to_gap_;
  std::vector<HiddenStep> output_steps_;
  IdMap<Role, Knowledge> roles_;
  std::size_t pending_ = 0;
  /// Each with what the role knew before.
  std::vector<std::pair<Role, Knowledge>> changes_;
  std::vector<Frame> unexplored_;
  std::vector<MoveId> path_;
  std::set<std::vector<std::uint32_t>> seen_;
  std::uint64_t states_left_ = 0;
};

}  // namespace lc
