#pragma once

#include <map>
#include <span>
#include <vector>

#include "formats/editing/lightened_file.hpp"
#include "scribble/reading/origin.hpp"

namespace lc::scribble {

/// How far one path of the text has got in the protocol's tree.
struct Cursor {
  /// An interaction, a call or an end.
  NodeId node;
  /// How many of the cuts just above the node have been made.
  std::uint32_t cuts_made = 0;
  /// The node is a choice whose branch has been entered, but not its first message.
  bool is_in_branch = false;
};

/// Tells what the lightening does from a cursor on, and whether one text can serve two cursors.
class Continuations {
 public:
  /// Equal for two nodes of one statement after which the same is erased and cut.
  enum class Id : std::uint32_t { Untouched = 0 };

  explicit Continuations(const LightenedFile& file);

  /// At a child of an interaction, or at the root of a declaration.
  Cursor at(NodeId node) const;
  Cursor after_message(Cursor cursor, StatementId statement, SignatureId signature);

  bool is_erased(Cursor cursor) const { return fates_[cursor.node] == Fate::Erase; }
  /// The declarations of the output that are still to be called before the node, outermost first.
  std::span<const DeclId> cuts_ahead(Cursor cursor) const;
  Id id(Cursor cursor) const { return ids_[cursor.node]; }
  /// The two cursors must be at one point of the text.
  bool are_alike(Cursor one, Cursor other);

 private:
  IdMap<NodeId, bool> find_touched() const;
  void number_continuations();
  std::optional<NodeId> find_branch(NodeId interaction, StatementId statement,
                                    SignatureId signature);
  bool are_alike_outside_branches(Cursor one, Cursor other) const {
    return id(one) == id(other) && cuts_ahead(one).size() == cuts_ahead(other).size();
  }

  const Analysed& input_;
  const Protocol& tree_;
  const Origin& origin_;
  const IdMap<NodeId, Fate>& fates_;
  std::map<NodeId, std::vector<DeclId>> cuts_;
  IdMap<NodeId, Id> ids_;
  std::map<NodeId, std::map<std::pair<StatementId, SignatureId>, NodeId>> branches_;
};

}  // namespace lc::scribble
