#pragma once

#include <set>
#include <string>

#include "editing/manuscript.hpp"
#include "scribble/reading/syntax.hpp"

namespace lc::scribble {

/// What the edited module must gain, so that text from another module means the same in it.
struct Borrowed {
  std::set<std::string> imports;
  std::set<std::string> declarations;

  /// Its types, its `sig` and the protocols that it delegates.
  void add(const Program& program, const Signature& signature);
  /// What to call a protocol of any module.
  std::string name_for(const Program& program, ProtocolId protocol);

  /// The lines, after the module's last import.
  void add_splice(const Program& program, const Manuscript& manuscript,
                  std::vector<Splice>& splices) const;

 private:
  void add(const Program& program, std::string_view name, bool is_sig, ModuleId scope);
};

}  // namespace lc::scribble
