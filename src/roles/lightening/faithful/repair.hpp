#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <span>
#include <vector>

#include "roles/lightening/faithful/window.hpp"

namespace lc {

/// A cut, and the root of the window or of the cut that it hangs in.
struct Cut {
  NodeId node;
  NodeId session;
};

/// Makes a window project again after some of its messages were erased. Reusable between windows.
class Repair {
 public:
  enum class Ending : std::uint8_t { Done, Blocked, OutOfBudget };

  /// Where a stranded role is cut off. A higher cut makes larger sessions, but may spare bystanders
  /// the invitation to this one. A bystander has no part up to the session's first choice.
  enum class Height : std::uint8_t { Conflict, ItsFirstMessage, FirstOfAnyBystander };
  /// The role, and one of its points, for which no cut could be found.
  struct Obstacle {
    Role role = Role::None;
    NodeId point = NodeId::None;
  };

  /// Told the position of each session's root, while that session is the draft's extracted one.
  using SessionVisitor = std::function<void(std::size_t)>;

  /// Forgets the edits so far, which stay in the draft.
  void start(Draft& draft, const Window& window);

  void erase(NodeId site);
  /// A cut that stays whatever the repair makes of it.
  void require_cut(NodeId node);

  /// `budget` is in nodes projected.
  Ending run(std::uint64_t& budget, const SessionVisitor& visit, Height height = Height::Conflict);
  /// Whether the last run has left a bystander in a session that a higher cut would have taken out.
  bool height_mattered() const { return height_mattered_; }

  /// Takes back all edits since `start`.
  void undo();

  /// As positions in the window.
  const std::set<std::size_t>& cuts() const { return cuts_; }
  bool is_required(std::size_t cut) const { return required_.contains(cut); }
  Obstacle obstacle() const { return obstacle_; }

 private:
  Ending repair_session(std::uint64_t& budget);
  void propose_release(Role role, std::span<const NodeId> conflict);
  std::size_t raised(Role role, std::size_t position, Height height);
  bool is_in_session(std::size_t position) const;
  std::size_t cut_at_or_above(std::size_t position) const;
  bool make_cuts();
  NodeId node_at(std::size_t position) const { return window_->places()[position].node; }

  Draft* draft_ = nullptr;
  const Window* window_ = nullptr;
  std::vector<NodeId> erased_;
  std::set<std::size_t> cuts_;
  std::set<std::size_t> required_;
  /// The position of the root of the session under repair, and those of the ones to come.
  std::size_t session_ = 0;
  std::vector<std::size_t> unrepaired_;
  /// What the stranded roles ask for in one round: sites, and positions.
  std::vector<NodeId> to_erase_;
  std::vector<std::size_t> to_cut_;
  Obstacle obstacle_;
  /// The messages on the way from a point up to the root of its session.
  std::vector<std::size_t> way_up_;
  Height height_ = Height::Conflict;
  /// Where this session would have been cut at the greatest height.
  std::vector<std::size_t> higher_cuts_;
  bool height_mattered_ = false;
};

/// Undoes each of `cuts`, which has outer ones first, that projectability does not need. Returns
/// how many were too large to try.
std::size_t join_needless_cuts(Draft& draft, std::span<const Cut> cuts);

}  // namespace lc
