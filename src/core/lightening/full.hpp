#pragma once

#include <deque>

#include "core/lightening/cut_index.hpp"
#include "core/syntax/analysed.hpp"
#include "core/syntax/rewrite.hpp"

namespace lc {

/// Full lightening without repeating the step, with the very same result. Reusable between cases.
class FullLightening {
 public:
  void lighten(const Analysed& input, Protocol& output);
  /// How many declarations that would add.
  std::size_t count_cuts(const Analysed& input);

 private:
  struct Range {
    NodeId first;
    NodeId last;
  };
  /// What is known about a role within the declaration at `root`.
  struct RoleState {
    NodeId root = NodeId::None;
    NodeId topmost_involvement = NodeId::None;
    bool swept = false;
    std::uint32_t first_slot = 0;
    std::uint32_t last_slot = 0;
    std::unique_ptr<std::deque<Range>> unswept;
  };

  void index_receptions(const Analysed& input);
  void lighten_declaration(NodeId root);
  RoleState& state_of(Role role);
  void step(NodeId site);
  void sweep(RoleState& state, Range range);
  std::uint32_t first_unerased(std::uint32_t slot, std::uint32_t last_slot);

  const Protocol* input_ = nullptr;
  NodeId root_ = NodeId::None;
  Rewrite rewrite_;
  CutIndex cuts_;
  IdMap<Role, RoleState> roles_;
  /// The interactions outside recursion, by receiver and then in pre-order.
  std::vector<NodeId> receptions_;
  /// For the slot of an erased reception, a later slot with only erased ones in between.
  std::vector<std::uint32_t> shortcuts_;
  std::vector<Range> to_the_right_;
};

}  // namespace lc
