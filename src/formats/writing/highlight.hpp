#pragma once

#include "core/semantics/lts.hpp"
#include "formats/writing/dot_writer.hpp"

namespace lc {

/// Highlights as much of a trace as the panel's protocol has, silent moves included.
Run highlight_trace(Panel& panel, Semantics semantics, const Trace& trace,
                    NodeId start = Lts::initial());

/// Also says where the trace ends, or which action the protocol cannot take.
void highlight_difference(Panel& panel, Semantics semantics, const Trace& trace);

}  // namespace lc
