#pragma once

#include <optional>
#include <set>
#include <string>
#include <utility>

#include "editing/lightened_file.hpp"
#include "editing/scribble_text.hpp"
#include "syntax/openers.hpp"

namespace lc::scribble {

/// What both ways of revising a Scribble file need to know.
class RevisionJob {
 public:
  explicit RevisionJob(const LightenedFile& lightened);

  /// A name that the file does not use, as close to the declaration's as can be.
  std::string fresh_name(DeclId decl);

  /// Only scribble-java's files are modules.
  Dialect dialect() const {
    return program.modules[ModuleId::Main].name.empty() ? Dialect::Nuscr : Dialect::ScribbleJava;
  }

  const LightenedFile& file;
  const Origin& origin;
  const Program& program;
  ModuleText text;
  Style style;
  Openers openers;
  /// For each protocol, whether it is in this file and a change to it would change the chosen
  /// protocol and no other.
  IdMap<ProtocolId, bool> is_ours;
  /// Another protocol that runs the chosen one, if there is one.
  std::optional<ProtocolId> outside_user;
  /// The calls that were written as comments: who opens what.
  std::set<std::pair<std::string, std::string>> duties;
  std::set<std::string> warnings;

 private:
  void find_owners();

  std::set<std::string> fresh_names_;
  std::size_t next_number_ = 0;
};

/// Erases statements, and moves others to new protocols. Nothing if that cannot be done; and what
/// it gives is wrong where a statement is changed on one path only, which reading it back shows.
std::optional<Manuscript> edit_statements(RevisionJob& job);

/// Writes the bodies that change anew. Unless `keeps_calls`, every protocol that they call is
/// written anew too. Says in `loss` what that leaves out.
Manuscript write_bodies(RevisionJob& job, bool keeps_calls, std::string& loss);

/// Takes the roles that have lost their last part out of headings and `do`s, since scribble-java
/// refuses those. Nothing if an auxiliary protocol would be left with none.
std::optional<Manuscript> drop_idle_roles(const RevisionJob& job, const Manuscript& revised);

}  // namespace lc::scribble
