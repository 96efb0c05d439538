
#include "formats/writing/machine_dot.hpp"

#include <fmt/format.h>

#include "core/syntax/action.hpp"
#include "core/syntax/spelling.hpp"
#include "formats/writing/dot_writer.hpp"

namespace lc {
namespace {

std::string event_label(const RoleMachine::Move& move, const NamedTerms& protocol) {
  if (!move.duty.has_message()) return "open " + spell_name(protocol.name_of(move.duty.opened));
  return spell_name(protocol.names().roles[move.duty.peer]) +
         (move.duty.type == Duty::Type::Send ? '!' : '?') +
         spell_message(protocol.names(), move.message);
}

}  // namespace

void MachinePicture::add(const RoleMachine& machine, const NamedTerms& protocol,
                         std::string_view title, std::string_view fault) {
  const std::size_t number = count_++;
  clusters_ += fmt::format(
      "subgraph cluster_m{} {{\n  label={}; style=rounded; {};\n", number,
      dot_string(fault.empty() ? std::string(title) : fmt::format("{}\n{}", title, fault)),
      fault.empty() ? R"(color="#aaaaaa")" : R"(color="#cc0000"; fontcolor="#cc0000")");
  for (const LocalState state : machine.states.ids()) {
    clusters_ += fmt::format(
        "  m{0}s{1} [label={1}{2}{3}{4}];\n", number, ordinal(state),
        machine.states[state].may_be_done ? ", shape=doublecircle" : "",
        state == LocalState::Initial ? R"(, style=filled, fillcolor="#ffe8a3")" : "",
        machine.states[state].has_conflict ? R"(, color="#cc0000", fontcolor="#cc0000", penwidth=2)"
                                           : "");
  }
  for (const LocalState state : machine.states.ids()) {
    for (const RoleMachine::Move& move : machine.moves_of(state)) {
      clusters_ +=
          fmt::format("  m{0}s{1} -> m{0}s{2} [label={3}];\n", number, ordinal(state),
                      ordinal(move.next), dot_string(' ' + event_label(move, protocol) + ' '));
    }
  }
  clusters_ += "}\n";
}

std::string MachinePicture::text() const {
  return "digraph roles {\n"
         "graph [fontname=Helvetica, fontsize=12, labeljust=l, ranksep=0.35];\n"
         "node [fontname=Helvetica, fontsize=10, shape=circle, width=0.3, margin=0.02];\n"
         "edge [fontname=Helvetica, fontsize=10, arrowsize=0.7];\n" +
         clusters_ + "}\n";
}

}  // namespace lc
