#pragma once

#include "roles/lightening/safe/region_search.hpp"

namespace lc {

/// Splits declarations into the smallest sessions that are projectable, then joins them again
/// wherever a cut is needless.
class Partition {
 public:
  void reset(Draft& draft);
  NodeId head(NodeId node) const { return search_.head(node); }

  /// Splits the subterm at `root`, which is itself kept, and appends the sites it keeps;
  /// to `unsearched` too, where the budget ran out.
  void split(NodeId root, std::vector<NodeId>& kept, std::vector<NodeId>& unsearched);
  /// Frees what only `split` and `head` need.
  void finish_splitting();
  /// Undoes needless cuts, bottom-up. Returns how many were too large to try.
  std::size_t join();

 private:
  struct RoleList {
    /// With repeats.
    std::vector<Role> all{};
    /// At least so many of them differ.
    std::size_t fewest = 0;
  };
  /// A region, which is a session unless it is joined to its parent.
  struct Part {
    /// How the part hangs in its parent.
    Region::Exit entrance;
    /// The parts that hang in this one are `parts_[first_child, last_child)`.
    std::uint32_t first_child = 0;
    std::uint32_t last_child = 0;
    bool holds_rec = false;
    /// Of the session that the part starts, with the children joined to it.
    std::uint32_t nodes = 0;
    RoleList roles{};
  };

  void join_children(Part& part);
  bool all_its_roles_know(const Part& child) const;
  bool try_joining(const Part& part, std::span<Part> children);
  void absorb(Part& part, Part& child);

  Draft* draft_ = nullptr;
  RegionSearch search_;
  /// Parents come before their children.
  std::vector<Part> parts_;
  std::vector<Role> knowers_;
  RoleCollector roles_;
  std::size_t untried_cuts_ = 0;
};

}  // namespace lc
