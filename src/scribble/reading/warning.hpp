#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/text/place.hpp"

namespace lc::scribble {

/// Something that can be read, but is probably not what its author meant, or is left out.
struct Warning {
  /// After each, what its `names` are.
  enum class Kind : std::uint8_t {
    Dropped,  // what, in the plural
    ReliableIgnored,
    MissingComma,
    AliasHidesModule,  // the alias
    ModuleHidden,      // the module, and the file that is taken
    ImportCycle,       // the module
    UndeclaredSig,     // the sig
    UndeclaredType,    // the type
    Unreachable,
    IdleRole,      // the role and the protocol
    NotConnected,  // the two roles
    OtherCaller,   // the caller, the opener and the callee
    TooMany
  };

  Kind kind;
  Place place{};
  std::vector<std::string> names{};
};

/// With its place.
std::string describe(const Warning& warning);

/// The same without what follows from it, for a command that refuses to go on.
std::string describe_cause(const Warning& warning);

}  // namespace lc::scribble
