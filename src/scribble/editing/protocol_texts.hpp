#pragma once

#include <set>
#include <string>
#include <vector>

#include "scribble/editing/borrowing.hpp"
#include "scribble/editing/edit_plan.hpp"

namespace lc::scribble {

/// Stands for the name of a protocol until names are given. No text holds it.
inline constexpr char kNameToCome = '\0';

/// The statements of a session, or of one `do` that is not inlined.
struct ProtocolBody {
  struct Reference {
    EditPlan::GroupId group;
    /// What to write if the protocol keeps its name.
    std::string old_name;
    /// It is a call that the other tools do not see, and that this edit has written.
    bool is_new_call = false;
  };

  std::string text;
  /// One for each kNameToCome.
  std::vector<Reference> references;
  /// It differs from the protocol's old text in more than the names of what it refers to.
  bool is_edited = false;
  /// What follows has to start a line.
  bool must_break = false;
  /// As they are first mentioned.
  std::vector<std::string> roles;
  Borrowed borrowed;
  std::set<std::string> warnings;
};

/// Whether a new session can be an `explicit` protocol.
bool can_be_explicit(const RevisionJob& job, DeclId session);

/// By their groups.
Edited<std::map<EditPlan::GroupId, ProtocolBody>> spell_bodies(const RevisionJob& job,
                                                               EditPlan& plan, OldCalls old_calls);

/// The file with those bodies in it. Fills in the remarks and the count of `revision`.
EditableText assemble_file(const RevisionJob& job, const EditPlan& plan,
                           const std::map<EditPlan::GroupId, ProtocolBody>& bodies,
                           Revision& revision);

}  // namespace lc::scribble
