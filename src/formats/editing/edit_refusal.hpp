#pragma once

#include <string>
#include <vector>

#include "base/support/result.hpp"
#include "base/text/place.hpp"

namespace lc {

/// Why a Scribble file was not edited.
struct EditRefusal {
  /// After each, what its `names` are.
  enum class Cause : std::uint8_t {
    RunByAnother,        // the other protocol and the chosen one
    Delegated,           // the same
    VariableErased,      // the variable
    VariableLeftBehind,  // the variable
    VariableBoundTwice,  // the variable
    RoleLeftOutOfLoop,   // the role
    NameTaken,           // the name
    DetailLost,          // its text
    Unspellable,         // the error
    ReadsBackWrong       // what is wrong with the new text
  };
  Cause cause;
  Place place;
  std::vector<std::string> names;
};

template <class Value>
using Edited = tl::expected<Value, EditRefusal>;

Error as_error(const EditRefusal& refusal);

}  // namespace lc
