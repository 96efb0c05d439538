#pragma once

#include <optional>
#include <vector>

#include "scribble/editing/scribble_job.hpp"
#include "scribble/reading/control_flow.hpp"

namespace lc::scribble {

/// The edited protocols as trees of the old text's statements, before any is spelled.
struct EditPlan {
  enum class BlockId : std::uint32_t { None = 0xFFFFFFFF };
  enum class GroupId : std::uint32_t { Entry = 0, None = 0xFFFFFFFF };

  struct Item {
    enum class Kind : std::uint8_t {
      /// The statement as it is, with all that is inside it.
      Kept,
      /// Only its comments are left.
      Erased,
      /// A choice, `rec` or `do`, whose inside is `group`.
      Group,
      /// A `continue` or a recursive `do`, back to `group`.
      Return,
      /// A call of the session `group` that the text has already.
      OldCall,
      /// A new call of `group`, in front of the statement.
      NewCall
    };
    Kind kind;
    Point point;
    GroupId group = GroupId::None;
  };

  /// What stands between two braces.
  struct Block {
    GroupId group;
    /// Its first statement in the old text, if it had one there.
    Point first;
    std::vector<Item> items{};
    /// Some path through it ends in a new call, so nothing may be written after it.
    bool has_new_call = false;
  };

  struct Group {
    enum class Kind : std::uint8_t { Choice, Rec, Do, OldSession, NewSession };
    Kind kind;
    /// The choice, `rec` or `do`; for a new session, what it starts with.
    Point point;
    BlockId parent;
    /// The session that it is a part of.
    GroupId session;
    std::vector<BlockId> blocks{};
    /// For a session, its declaration in the output.
    DeclId declaration{};
    /// For a `do` or an old session, its protocol with the arguments.
    BindingId binding{};
    /// The outermost group that something inside it returns to.
    GroupId returns_to = GroupId::None;
    bool is_returned_to = false;
    bool has_new_call = false;
    bool has_content = false;
    /// Its statements are written in its place: a `do` is inlined, and other braces are dropped.
    bool is_dissolved = false;
  };

  ControlFlow flow;
  IdMap<BlockId, Block> blocks{};
  IdMap<GroupId, Group> groups{};
  /// Some statement cannot be reached, and may still name a protocol.
  bool has_dead_code = false;
  /// Some statement that cannot be reached is left out.
  bool drops_dead_code = false;
};

/// How the calls of the old text that pass roles are written.
enum class OldCalls : std::uint8_t { Kept, AsComments };

/// What becomes of statements that cannot be reached. None can be kept after a new call.
enum class DeadCode : std::uint8_t { Kept, Dropped };

EditPlan plan_edit(const RevisionJob& job, OldCalls old_calls, DeadCode dead_code);

}  // namespace lc::scribble
