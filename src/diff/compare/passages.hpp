#pragma once

#include <tsl/robin_set.h>

#include <map>
#include <span>
#include <string>
#include <vector>

#include "base/support/hashing.hpp"
#include "diff/compare/details.hpp"

namespace lc {

/// The details that a role passes between two of its own messages, in one version.
class Passages {
 public:
  /// The arguments must outlive the object.
  Passages(const NormalForm& form, DetailReader& reader) : form_(form), reader_(reader) {}

  /// Those that concern the role, from these branches of the graph for projection to its next
  /// message: sorted, and each once. `visited` grows by the nodes that this took.
  std::vector<DetailUse> after(const std::string& role, std::span<const NodeId> starts,
                               std::uint64_t& visited);

 private:
  using Nodes = tsl::robin_set<NodeId, IntegerHash>;

  const Graph& graph() const { return form_.for_projection(); }
  const scribble::Origin& origin() const { return *form_.written().places_for_projection().origin; }
  void add_branch(NodeId branch, std::vector<DetailUse>& stated);
  /// Adds the details on the ways out of a node, and returns where those lead.
  std::vector<NodeId> leave(NodeId node, std::vector<DetailUse>& stated);
  void index();
  void choose_role(const std::string& role, std::uint64_t& visited);

  const NormalForm& form_;
  DetailReader& reader_;
  IdMap<NodeId, std::vector<NodeId>> predecessors_;
  /// The nodes that are left by a detail, by the role that it concerns; nothing stands for all.
  std::map<std::optional<std::string>, std::vector<NodeId>> holders_;
  std::optional<std::string> role_;
  /// The nodes from which that role can come to one of its details before its next message.
  Nodes promising_;
};

}  // namespace lc
