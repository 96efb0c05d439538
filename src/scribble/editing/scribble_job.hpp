#pragma once

#include <optional>

#include "core/syntax/openers.hpp"
#include "formats/editing/lightened_file.hpp"
#include "scribble/editing/scribble_text.hpp"
#include "scribble/reading/origin.hpp"

namespace lc::scribble {

/// What every stage of editing a Scribble file needs to know.
class RevisionJob {
 public:
  explicit RevisionJob(const LightenedFile& lightened);

  const Module& module() const { return program.modules[ModuleId::Main]; }
  /// Only scribble-java's files are modules.
  Dialect dialect() const { return module().name.empty() ? Dialect::Nuscr : Dialect::ScribbleJava; }
  const std::string& name_of(ProtocolId protocol) const {
    return program.symbols[program.protocols[protocol].name];
  }

  const LightenedFile& file;
  const Origin& origin;
  const Program& program;
  ModuleText text;
  Style style;
  /// Who opens each session of the output.
  Openers openers;
  /// For each protocol, whether it is in this file and a change to it would change the chosen
  /// protocol and no other.
  IdMap<ProtocolId, bool> is_ours;
  /// Set if the chosen protocol itself is not ours, since another runs or delegates it.
  std::optional<EditRefusal> outside_use;

 private:
  void find_owners();
};

/// A refinement that the lightening would part from its variable, if there is one.
std::optional<EditRefusal> check_scopes(const RevisionJob& job);

/// A variable that the edited text would bind twice on one path, which nuscr refuses.
std::optional<EditRefusal> check_bound_once(const RevisionJob& job, const Loaded& edited);

/// Takes the roles that have lost their last part out of headings and `do`s, since scribble-java
/// refuses those.
Result<EditableText> drop_idle_roles(const RevisionJob& job, const EditableText& revised);

}  // namespace lc::scribble
