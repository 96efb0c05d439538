#pragma once

#include <vector>

#include "core/syntax/protocol.hpp"
#include "generators/call_plan.hpp"
#include "generators/signal_share.hpp"

namespace lc {

/// What the parts of a generator share while they build one case.
struct CaseBuilder {
  Random random;
  Policy policy{};
  CallPlan plan;
  PreorderWriter writer;
  Protocol* output = nullptr;
  /// With a share of signals to meet, enough interactions must stay single, and those are listed.
  bool lists_singles = false;
  std::uint32_t choices_left = 0;
  std::vector<Single> singles;
  std::uint32_t groups = 0;
  /// In the stated distribution: the signals that call a role off, and where a declaration may
  /// begin.
  std::uint32_t call_offs = 0;
  std::vector<NodeId> places_to_cut;

  void add(Node node, Message incoming, std::uint32_t children) {
    writer.add(*output, node.after(incoming), children);
  }
  void add_single(Node node, Message incoming, std::uint32_t group) {
    if (lists_singles) singles.push_back({group, output->limit()});
    add(node, incoming, 1);
  }

  void add_choice(Node node, Message incoming, std::uint32_t width) {
    --choices_left;
    add(node, incoming, width);
  }

  bool draw_choice(bool on_spine) {
    return choices_left > 0 && lc::draw_choice(policy, on_spine, random);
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
