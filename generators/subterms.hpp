#pragma once

#include <functional>
#include <vector>

#include "core/syntax/protocol.hpp"
#include "generators/random.hpp"

// Picking the parts of a protocol, and putting others in their place.
namespace lc {

using Subterm = std::vector<Node>;

Subterm subterm_at(const Protocol& protocol, NodeId root);
/// The subterm takes the place of the one at `place`, and the message that led there.
Protocol replaced(const Protocol& input, NodeId place, Subterm subterm);
/// The interaction or `rec`, with these branches. Each has its message in its first node.
Subterm with_children(Node head, const std::vector<Subterm>& children);
Subterm after(Message message, Subterm subterm);

/// Any of the nodes from `first` to before `last` that are wanted; NodeId::None if none is.
NodeId pick_node(NodeId first, NodeId last, const std::function<bool(NodeId)>& is_wanted,
                 Random& random);
Node any_call(const Protocol& protocol, Random& random);

}  // namespace lc
