#pragma once

#include "syntax/openers.hpp"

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
  /// Why calls cannot be written in a form that scribble-java or nuscr takes; empty if they can.
  std::string obstacle;
};

Linking find_linking(const Analysed& input);

}  // namespace lc::scribble
