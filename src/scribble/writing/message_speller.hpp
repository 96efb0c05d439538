#pragma once

#include <map>
#include <string>
#include <vector>

#include "scribble/writing/outline.hpp"
#include "scribble/writing/scribble_writer.hpp"

namespace lc::scribble {

/// Spells messages for one dialect, and declares what they use.
class MessageSpeller {
 public:
  MessageSpeller(const Protocol& protocol, const ScribbleTarget& target);

  /// `l(int)`, or the bare name of a `sig`.
  std::string signature(const Piece& message);

  /// A line for each type and `sig` that the declarations use.
  std::string declarations(const std::vector<DeclId>& written) const;

  void note_spelling(const std::string& name, const std::string& spelling);

  /// A warning for each kind of name that had to be changed so far.
  std::vector<std::string> losses() const;

 private:
  bool is_sig(Message message) const;
  /// Null if it has no payload that is written.
  const std::vector<std::string>* payload_of(NodeId interaction, NodeId branch) const;
  std::string spell_type(const std::string& type) const;
  std::string declaration_of(const std::string& name, bool is_sig) const;

  const Protocol& protocol_;
  const ScribbleTarget& target_;
  IdMap<Label, std::string> labels_;
  IdMap<Sort, std::vector<std::string>> payloads_;
  std::map<std::string, std::string> respelled_;
};

}  // namespace lc::scribble
