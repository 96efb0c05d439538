#pragma once

#include <optional>
#include <set>
#include <string>

#include "formats/editing/editable_text.hpp"
#include "scribble/reading/syntax.hpp"

namespace lc::scribble {

/// What the edited module must gain, so that text from another module means the same in it.
struct Borrowed {
  std::set<std::string> imports;
  std::set<std::string> declarations;
  /// A name that cannot be declared here, since something of another kind has it.
  std::optional<std::string> clash;

  /// Borrows its types and its `sig`. Returns how to spell it here, if a name in it must change.
  std::optional<std::string> add(const Program& program, const Signature& signature);
  /// What to call a protocol of any module.
  std::string name_for(const Program& program, ProtocolId protocol);

  /// The lines, after the module's last import.
  void add_splice(const Program& program, const EditableText& editable,
                  std::vector<Splice>& splices) const;

 private:
  /// Returns how to spell the name here.
  std::string add(const Program& program, std::string_view name, bool is_sig, ModuleId scope);
  /// With its dot. The alias is kept, unless it means another module here.
  std::string qualifier_for(const Program& program, ModuleId module, const std::string& alias = "");
};

}  // namespace lc::scribble
