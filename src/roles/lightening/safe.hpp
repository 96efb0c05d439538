#pragma once

#include <vector>

#include "core/lightening/full.hpp"
#include "roles/lightening/safe/partition.hpp"
#include "roles/projection/projectability.hpp"

namespace lc {

/// Our lightening, which keeps a projectable protocol projectable. docs/safe.md has the argument.
/// Reusable between cases.
class SafeLightening {
 public:
  /// `input` must be projectable. Returns the sites that stay, in order.
  const std::vector<NodeId>& lighten(const Analysed& input, Analysed& output);

  /// Those of them that stay because a budget ran out, in order.
  const std::vector<NodeId>& unsearched_sites() const { return unsearched_; }
  /// The cuts that were not tried for being needless.
  std::size_t untried_cuts() const { return untried_cuts_; }

 private:
  void split_declaration(DeclId decl);
  void release_openings(Analysed& output);
  bool try_erasing(std::span<const NodeId> openings, Analysed& output);
  bool is_projectable(Analysed& output);

  FullLightening paper_;
  Projection projection_;
  Draft draft_;
  Partition partition_;
  std::vector<NodeId> kept_;
  std::vector<NodeId> unsearched_;
  std::size_t untried_cuts_ = 0;
  /// Sites at the start of a called declaration, kept so that its opener stays the same.
  std::vector<NodeId> openings_;
};

}  // namespace lc
