#pragma once

#include <span>
#include <vector>

#include "lightening/faithful/window.hpp"

namespace lc {

/// Looks for the erasures and cuts in one window that save most. Reusable between cases.
class WindowSearch {
 public:
  void reset(Draft& draft, const Survey& survey);
  /// Leaves the best edits that it finds in the draft. They never cost more than they save.
  void settle(const Window& window);

 private:
  /// Edits that leave every session of the window projectable.
  struct Plan {
    std::vector<NodeId> erased;
    std::vector<NodeId> cuts;
    /// The net saving for a run that gets to the window's root.
    double saving = 0;

    void clear();
    bool beats(const Plan& other) const;
  };

  void add_sites(Plan& plan);
  void drop_receivers(Plan& plan);
  void try_wish(Plan& plan);
  bool repair_sessions(Plan& plan);
  bool repair_session();
  void price_session(Plan& plan);
  void propose_release(Role role, std::span<const NodeId> conflict);
  std::size_t position_above(std::size_t position) const;
  bool make_cuts();
  void edit(NodeId node, Fate fate);
  NodeId node_at(std::size_t position) const { return window_->places()[position].node; }

  Draft* draft_ = nullptr;
  const Survey* survey_ = nullptr;
  const Window* window_ = nullptr;
  std::size_t roles_before_ = 0;
  /// In nodes projected: what any window may draw on besides its own share, and what this one has
  /// left.
  std::uint64_t reserve_ = 0;
  std::uint64_t budget_ = 0;
  /// The sites that the next trial sets out to erase.
  std::vector<NodeId> wish_;
  /// The position of the root of the session under repair, and those of the ones to come.
  std::size_t session_ = 0;
  std::vector<std::size_t> unrepaired_;
  std::vector<NodeId> edited_;
  /// What the stranded roles ask for in one round of repair: sites, and positions.
  std::vector<NodeId> to_erase_;
  std::vector<std::size_t> to_cut_;
  RoleCollector receivers_;
  Plan from_all_;
  Plan from_none_;
  Plan candidate_;
};

}  // namespace lc
