#pragma once

#include "base/text/source.hpp"
#include "core/syntax/analysed.hpp"
#include "core/syntax/message_pattern.hpp"

namespace lc {

/// Reads a well-formed protocol, or reports every error that it can find.
Result<Analysed> read_lgt(const Source& source);
Result<Analysed> read_lgt(std::string bytes, std::string name = "<text>");

/// Reads the syntax only, for protocols whose well-formedness is under test.
Result<Protocol> parse_lgt(const Source& source);

/// As the notation reads it, so that a message can be pasted from any report. Failing that, the
/// text is the label.
MessagePattern read_message_pattern(const std::string& text);

/// Where the parts of a `.lgt` text stand, in the order of the text.
struct LgtPositions {
  IdMap<NodeId, std::uint32_t> heads;
  /// Of the message that leads to each node.
  IdMap<NodeId, std::uint32_t> labels;
  IdMap<DeclId, TextRange> declarations;
  std::vector<TextRange> comments;
};

/// Reads the text once more into `protocol`, since most runs never need this.
LgtPositions find_positions(const Source& source, Protocol& protocol);

}  // namespace lc
