#pragma once

#include <optional>
#include "roles/projection/session.hpp"

namespace lc {

/// A role that may never be connected takes its next invitation as a sign that it will not be. This
/// says whether, after the `connect` at `point`, an invitation could reach its receiver first.
/// Nothing if that would take more than `budget` nodes.
std::optional<bool> invitation_can_overtake(const Session& session, NodeId point,
                                            std::uint64_t budget);

}  // namespace lc
