#pragma once

#include "core/syntax/analysed.hpp"

namespace lc {

/// Whether two results of lightening a protocol with `original_count` declarations are the same
/// but for the order of branches, and the names and order of the fresh declarations. Both must have
/// the ids of that protocol.
bool same_up_to_fresh_names(const Analysed& left, const Analysed& right,
                            std::size_t original_count);

/// Whether the two do the same, message for message and call for call, however their loops are
/// written and their declarations are named or shared. Branches must be in the same order. The
/// module before a name, as in `Lib.T`, is not compared: its spelling depends on where it stands.
bool same_sessions(const Analysed& left, const Analysed& right);

}  // namespace lc
