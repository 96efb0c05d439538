#include "scribble/writing/body_printer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/syntax/walk.hpp"
#include "scribble/dialect/dialect.hpp"
#include "scribble/dialect/identifiers.hpp"

namespace lc::scribble {

void print_body(const Analysed& input, std::span<const Piece> pieces, const Style& style,
                const StatementSpeller& spell, std::ostream& out) {
  const Protocol& protocol = input.protocol();
  const Vocabulary& names = protocol.names();
  // nuscr takes no name twice in one protocol.
  std::set<std::string> taken;
  IntegerMap<NodeId, std::string> loops;
  std::size_t depth = 1;
  for (const Piece& piece : pieces) {
    using enum Piece::Type;
    if (piece.type == Or || piece.type == Close) --depth;
    std::string indentation = style.margin;
    for (std::size_t level = 0; level < std::min(depth, kDeepestIndent); ++level)
      indentation += style.indent;
    out << indentation;
    switch (piece.type) {
      case Message:
      case Call: out << spell(piece, style.newline + indentation); break;
      case Choice:
        out << "choice at " << to_identifier(names.roles[protocol[piece.node].sender()]);
        break;
      case Or: out << '}' << style.before_brace(indentation) << "or"; break;
      case Close: out << '}'; break;
      // The signals below it are no sites, which an unused Scribble `rec` would not say.
      case KeptRec: out << kDirective << "rec"; break;
      case Continue: out << "continue " << loops.at(input.binder(piece.node)) << ';'; break;
      case Rec: {
        std::string name = to_identifier(names.variables[protocol[piece.node].variable()]);
        while (!taken.insert(name).second) name += fmt::format("_{}", taken.size());
        out << "rec " << (loops[piece.node] = name);
      }
    }
    if (piece.type == Choice || piece.type == Or || piece.type == Rec) {
      out << style.before_brace(indentation) << '{';
      ++depth;
    }
    out << style.newline;
  }
}

std::string message_statement(const Protocol& protocol, NodeId interaction,
                              std::string_view signature, bool is_explicit,
                              std::string_view line_break) {
  const Node& node = protocol[interaction];
  const NameTable<Role>& roles = protocol.names().roles;
  return fmt::format("{}{} {} {} to {};",
                     node.is_connection() && !is_explicit
                         ? fmt::format("{}connect{}", kDirective, line_break)
                         : "",
                     signature, node.is_connection() && is_explicit ? "connect" : "from",
                     to_identifier(roles[node.sender()]), to_identifier(roles[node.receiver()]));
}

std::string call_directive(const Vocabulary& names, std::string_view name, Role opener) {
  return fmt::format("{}call {}{}", kDirective, name,
                     opener == Role::None ? "" : " at " + to_identifier(names.roles[opener]));
}

std::string role_list(const Vocabulary& names, std::span<const Role> roles,
                      const std::set<std::string>& reliable) {
  std::string list;
  for (const Role role : roles) {
    list += fmt::format("{}{}role {}", list.empty() ? "" : ", ",
                        reliable.contains(names.roles[role]) ? "reliable " : "",
                        to_identifier(names.roles[role]));
  }
  return list;
}

bool connects_explicitly(const Protocol& protocol, NodeId root) {
  IntegerMap<std::uint64_t, NodeId> first_contacts;
  NodeId rec_end = root;
  for (NodeId at = root; at < protocol.end_of(root); ++at) {
    const Node& node = protocol[at];
    if (node.is(Kind::Rec)) rec_end = std::max(rec_end, protocol.end_of(at));
    if (!node.is(Kind::Interaction)) continue;
    const std::uint64_t pair = pack(ordinal(std::min(node.sender(), node.receiver())),
                                    ordinal(std::max(node.sender(), node.receiver())));
    NodeId& first = first_contacts.try_emplace(pair, at).first.value();
    if (!protocol.contains(first, at)) first = at;
    // A connection on the way out of a loop is made only once.
    const auto subterm =
        protocol.nodes().subspan(ordinal(at), first == at && at < rec_end ? node.extent() : 0);
    if ((first == at) != node.is_connection() ||
        std::ranges::count(subterm, Kind::Variable, &Node::kind) > 0)
      return false;
  }
  return !first_contacts.empty();
}

}  // namespace lc::scribble
