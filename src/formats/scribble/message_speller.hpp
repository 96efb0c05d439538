#pragma once

#include <vector>

#include "formats/scribble_writer.hpp"

namespace lc::scribble {

/// Spells messages for one dialect, and declares what they use.
class MessageSpeller {
 public:
  MessageSpeller(const Protocol& protocol, const ScribbleTarget& target);

  /// `l(int)`, or the bare name of a `sig`.
  std::string signature(NodeId interaction, NodeId branch) const;
  /// A line for each type and `sig` that the declarations use.
  std::string declarations(const std::vector<DeclId>& written) const;

 private:
  bool is_sig(Message message) const;
  /// Null if it has no payload that is written.
  const std::vector<std::string>* payload_of(NodeId interaction, NodeId branch) const;
  std::string declaration_of(const std::string& name, bool is_sig) const;

  const Protocol& protocol_;
  const ScribbleTarget& target_;
  IdMap<Label, std::string> labels_;
  IdMap<Sort, std::vector<std::string>> payloads_;
};

}  // namespace lc::scribble
