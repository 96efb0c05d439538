#pragma once

#include <functional>
#include <optional>

#include "core/syntax/protocol.hpp"
#include "generators/names.hpp"

namespace lc {

/// Is asked once for each name of each kind but the sort `unit`, in order of first use, and the
/// entry first. It must keep the names of one kind apart.
using Namer = std::function<std::string(NameKind, const std::string& old_name)>;

/// With a vocabulary of its own, which holds no other names.
Protocol renamed(const Protocol& protocol, const Namer& namer);

/// The names of the picked kinds become the generators', in order of first use.
Protocol with_plain_names(const Protocol& protocol, const std::function<bool(NameKind)>& is_picked);

/// Each name that is not one of the generators' for its kind.
std::vector<std::pair<NameKind, std::string>> unplain_names(const Protocol& protocol);

/// That name alone becomes a plain one that is not in use; or, `in_every_kind`, all that are
/// spelled like it do.
Protocol with_plain_name(const Protocol& protocol, NameKind kind, const std::string& name,
                         bool in_every_kind);

}  // namespace lc
