#include "formats/writing/highlight.hpp"

namespace lc {

Run highlight_trace(Panel& panel, Semantics semantics, const Trace& trace, NodeId start) {
  Lts lts(*panel.protocol, semantics);
  Run run = replay(lts, trace, start);
  NodeId at = start;
  const auto move_silently_to = [&](NodeId goal) {
    for (; at != goal; at = lts.silent_successor(at))
      panel.moves.emplace(at, lts.silent_successor(at));
  };
  for (const Run::Move& move : run.moves) {
    move_silently_to(move.from);
    const NodeId interaction = lts.terms().interaction_with(move.from, move.to);
    panel.moves.insert({{move.from, interaction}, {interaction, move.to}});
    at = move.to;
  }
  move_silently_to(run.last);
  return run;
}

void highlight_difference(Panel& panel, Semantics semantics, const Trace& trace) {
  const Run run = highlight_trace(panel, semantics, trace);
  panel.remarks.emplace(panel.protocol->past_jump(run.last),
                        run.accepted ? "has the trace" : "cannot do " + trace.at(run.moves.size()));
}

}  // namespace lc
