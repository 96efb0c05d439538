#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "roles/lightening/faithful/repair.hpp"

namespace lc {

/// Looks for the erasures and cuts in one window that save most. Reusable between cases.
class WindowSearch {
 public:
  void reset(Draft& draft);

  /// Leaves the best edits that it finds in the draft. They never cost more than they save. False
  /// if the budget ran out before the search did.
  bool search(const Window& window);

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
  void try_erasing(Plan& plan);
  bool try_repair(Plan& plan, Repair::Height height);
  void price_session(std::size_t session, Plan& plan);
  void save_at(std::size_t position, std::int64_t messages, Plan& plan);
  bool certainly_pays(const Plan& plan) const;

  Draft* draft_ = nullptr;
  const Window* window_ = nullptr;
  Repair repair_;
  std::size_t roles_before_ = 0;
  /// In nodes projected: what any window may draw on, and what this one has left.
  std::uint64_t reserve_ = 0;
  std::uint64_t budget_ = 0;
  bool ran_out_ = false;
  /// The sites that the next trial sets out to erase.
  std::vector<NodeId> to_erase_;
  /// The trial's saving, as positions and whole messages.
  std::vector<std::pair<std::size_t, std::int64_t>> savings_;
  RoleCollector receivers_;
  Plan from_all_;
  Plan from_none_;
  Plan candidate_;
};

}  // namespace lc
