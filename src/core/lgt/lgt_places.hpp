#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/lgt/lgt_reader.hpp"

namespace lc {

/// Where the nodes of a `.lgt` file stand. It reads the text again when the first is asked for.
class LgtPlaces {
 public:
  LgtPlaces(Source source, const Protocol& loaded);

  /// Of the message that leads to the node.
  Place of_branch(NodeId child) { return line(child, &LgtPositions::labels); }
  Place of_node(NodeId node) { return line(node, &LgtPositions::heads); }

 private:
  Place line(NodeId node, IdMap<NodeId, std::uint32_t> LgtPositions::*offsets);

  Source source_;
  std::vector<std::pair<NodeId, std::string>> roots_;
  std::optional<LgtPositions> positions_;
  LineIndex lines_;
  std::map<std::string, NodeId> written_roots_;
};

}  // namespace lc
