#include "formats/writing/dot_writer.hpp"

#include <fmt/format.h>

#include <ostream>

#include "base/text/encoding.hpp"
#include "core/syntax/action.hpp"
#include "core/syntax/spelling.hpp"

namespace lc {
namespace {

constexpr std::string_view kHighlight = R"(color="#c1121f", fontcolor="#c1121f", penwidth=2.2)";

class PanelPrinter {
 public:
  PanelPrinter(const Panel& panel, std::size_t number, std::ostream& out)
      : panel_(panel),
        input_(*panel.protocol),
        protocol_(input_.terms()),
        number_(number),
        out_(out) {}

  void print() {
    if (!panel_.title.empty()) {
      out_ << fmt::format("subgraph cluster_p{} {{\nlabel={}; color=\"#555555\";\n", number_,
                          dot_string(panel_.title));
    }
    for (DeclId decl = DeclId::Entry; decl < protocol_.declarations().limit(); ++decl) {
      out_ << fmt::format(
          "subgraph cluster_p{}d{} {{\n  label={}; style=rounded; color=\"#aaaaaa\";\n", number_,
          ordinal(decl), dot_string(spell_name(protocol_.name_of(decl))));
      for (NodeId at = protocol_.root(decl); at < protocol_.end_of(protocol_.root(decl)); ++at) {
        print_node(at);
      }
      out_ << "}\n";
    }
    for (NodeId at = NodeId::First; at < protocol_.limit(); ++at) print_edges(at);
    if (!panel_.title.empty()) out_ << "}\n";
  }

 private:
  std::string id(NodeId node) const { return fmt::format("p{}n{}", number_, ordinal(node)); }

  std::string caption(const Node& node) const {
    const Vocabulary& names = protocol_.names();
    switch (node.kind()) {
      case Kind::End: return "end";
      case Kind::Call: return "call " + spell_name(names.declarations[node.callee()]);
      case Kind::Variable: return spell_name(names.variables[node.variable()]);
      case Kind::Rec: return "rec " + spell_name(names.variables[node.variable()]);
      case Kind::Fork: return spell_name(names.roles[node.sender()]) + " chooses";
      default: break;
    }
    return spell_name(names.roles[node.sender()]) + " → " +
           spell_name(names.roles[node.receiver()]);
  }

  void print_node(NodeId at) {
    if (protocol_[at].is(Kind::Jump)) return;
    std::string label = caption(protocol_[at]);
    std::string style = protocol_[at].is(Kind::Interaction) ? "" : ", shape=plaintext";
    if (panel_.marks_sites && input_.is_site(at)) {
      label += fmt::format("\nsite {}", ++sites_seen_);
      style = R"(, style="rounded,filled", fillcolor="#ffe8a3")";
    }
    out_ << fmt::format("  {} [label={}{}];\n", id(at), dot_string(label), style);
    const auto [first, last] = panel_.remarks.equal_range(at);
    for (auto remark = first; remark != last; ++remark) {
      out_ << fmt::format(
          "  {0}r{1} [label={2}, shape=note, style=solid, {3}];\n"
          "  {0} -> {0}r{1} [style=dotted, arrowhead=none, {3}];\n",
          id(at), ++remarks_seen_, dot_string(remark->second), kHighlight);
    }
  }

  void print_edges(NodeId at) {
    const Node& node = protocol_[at];
    for (const NodeId child : protocol_.children(at)) {
      const std::string label =
          !node.is(Kind::Interaction)
              ? ""
              : ' ' + spell_message(protocol_.names(), protocol_[child].message());
      print_edge(at, child, "label=" + dot_string(label));
    }
    if (node.is(Kind::Variable))
      print_edge(at, input_.binder(at), "style=dashed, constraint=false");
    if (node.is(Kind::Call)) print_edge(at, protocol_.root(input_.callee(at)), "style=dashed");
  }

  void print_edge(NodeId from, NodeId to, std::string_view attributes) {
    out_ << "  " << id(from) << " -> " << id(input_.past_jump(to)) << " [" << attributes;
    if (panel_.moves.contains({from, to})) out_ << ", " << kHighlight;
    out_ << "];\n";
  }

  const Panel& panel_;
  const Graph& input_;
  const NamedTerms& protocol_;
  std::size_t number_;
  std::ostream& out_;
  std::size_t sites_seen_ = 0;
  std::size_t remarks_seen_ = 0;
};

}  // namespace

void write_dot(std::span<const Panel> panels, std::string_view caption, std::ostream& out) {
  out << "digraph protocol {\n"
         "graph [fontname=Helvetica, fontsize=12, labeljust=l, ranksep=0.3, newrank=true];\n"
         "node [fontname=Helvetica, fontsize=11, shape=box, style=rounded, height=0.3];\n"
         "edge [fontname=Helvetica, fontsize=10, arrowsize=0.7];\n";
  if (!caption.empty()) out << "label=" << dot_string(caption) << "; labelloc=t;\n";
  for (std::size_t number = 0; number < panels.size(); ++number) {
    PanelPrinter(panels[number], number, out).print();
  }
  out << "}\n";
}

// Graphviz expands backslash sequences and HTML entities even in plain strings.
std::string dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : printable(text)) {
    if (byte == '"' || byte == '\\') quoted += '\\';
    if (byte == '\n') {
      quoted += "\\n";
    } else {
      quoted += byte == '&' ? std::string("&amp;") : std::string(1, byte);
    }
  }
  return quoted + '"';
}

}  // namespace lc
