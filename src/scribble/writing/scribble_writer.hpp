#pragma once

#include <optional>
#include <ostream>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "scribble/reading/origin.hpp"
#include "syntax/analysed.hpp"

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

/// Says that the tools pass over call directives. Each of `duties` is a role and what it opens.
std::string note_on_calls(Dialect dialect,
                          const std::set<std::pair<std::string, std::string>>& duties);

}  // namespace lc
