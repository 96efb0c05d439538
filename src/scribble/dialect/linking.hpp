#pragma once

#include "core/syntax/analysed.hpp"
#include "core/syntax/openers.hpp"

namespace lc::scribble {

/// How the declarations that the entry reaches hang together, for writing them as protocols.
struct Linking {
  Openers openers;
  /// Callees first, where there is no cycle.
  std::vector<DeclId> order;
  /// Those that act or open a call, the opener first.
  IdMap<DeclId, std::vector<Role>> own_roles;
  /// With those of everything called. Only filled in if there is no obstacle.
  IdMap<DeclId, std::vector<Role>> all_roles;
  /// Why a call cannot bring all roles but its opener in anew; empty if each can.
  std::string obstacle;
};

Linking find_linking(const Analysed& input);

/// Whether nuscr's `calls` with `new` roles says just what the protocol's calls do.
bool can_nest(const Analysed& input, const Linking& linking);

}  // namespace lc::scribble
