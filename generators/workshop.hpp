#pragma once

#include "generators/call_plan.hpp"
#include "syntax/protocol.hpp"

namespace lc {

/// What the parts of a generator share while they build one case.
struct Workshop {
  Random random;
  Policy policy{};
  CallPlan plan;
  PreorderWriter writer;
  Protocol* output = nullptr;

  void add(Node node, Message incoming, std::uint32_t children) {
    writer.add(*output, node.after(incoming), children);
  }
  bool draw_rec(std::uint32_t budget) {
    return budget <= policy.rec_size && !plan.owes_call() && random.chance(policy.rec);
  }
  /// One of the variables whose bit is set in `in_scope`, which is not 0.
  Variable draw_variable(std::uint32_t in_scope) {
    for (;;) {
      const std::uint32_t variable = random.below(policy.variables);
      if ((in_scope >> variable & 1U) != 0) return Variable{variable};
    }
  }
};

}  // namespace lc
