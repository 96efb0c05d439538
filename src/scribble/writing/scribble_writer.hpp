#pragma once

#include <map>
#include <optional>
#include <ostream>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/syntax/analysed.hpp"
#include "scribble/reading/origin.hpp"

namespace lc {

struct ScribbleTarget {
  Dialect dialect;
  /// scribble-java wants it to be the file's name.
  std::string module;
  /// Of the protocol's nodes, if they were read from Scribble.
  const scribble::Origin* origin = nullptr;
  /// The first declaration that lightening added, if any.
  std::optional<DeclId> first_fresh{};
  /// What goes before the module's name, with its dot.
  std::string package{};
};

/// Writes each declaration as a protocol of its own, and each call as a directive; or, where that
/// is faithful, as nuscr's `calls`.
Remarks write_scribble(const Analysed& input, const ScribbleTarget& target, std::ostream& out);

/// What the roles have to do about a call that is written as a comment.
struct CallDuty {
  std::string opener;
  std::set<std::string> joiners{};

  /// The declaration must have an opener.
  static CallDuty of(const Analysed& protocol, DeclId callee, Role opener);
};
/// The duties are by the name of the protocol that is called.
std::string note_on_calls(Dialect dialect, const std::map<std::string, CallDuty>& duties);

}  // namespace lc
