#pragma once

#include <functional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>

#include "scribble/writing/outline.hpp"

namespace lc::scribble {

/// How a file lays out its text.
struct Style {
  /// Before a protocol's heading, and for each level below it.
  std::string margin{};
  std::string indent = "  ";
  std::string newline = "\n";
  bool brace_on_own_line = false;

  /// What goes between a heading at `indentation` and its opening brace.
  std::string before_brace(const std::string& indentation) const {
    return brace_on_own_line ? newline + indentation : " ";
  }
};

/// The text of a message or a call. Lines after its first start with `line_break`.
using StatementSpeller = std::function<std::string(const Piece&, const std::string& line_break)>;

/// Writes the lines between a protocol's braces.
void print_body(const Analysed& input, std::span<const Piece> pieces, const Style& style,
                const StatementSpeller& spell, std::ostream& out);

/// `signature from A to B;`, with a `connect` as the protocol can say it.
std::string message_statement(const Protocol& protocol, NodeId interaction,
                              std::string_view signature, bool is_explicit,
                              std::string_view line_break);

/// The comment that says that `opener`, if there is one, opens the protocol `name`.
std::string call_directive(const Vocabulary& names, std::string_view name, Role opener);

/// `role A, role B`.
std::string role_list(const Vocabulary& names, std::span<const Role> roles,
                      const std::set<std::string>& reliable = {});

/// Whether any two roles connect once, outside all loops, before they exchange anything else.
bool connects_explicitly(const Protocol& protocol, NodeId root);

}  // namespace lc::scribble
