// Each state is written where a depth-first walk first meets it, and is a jump back to there from
// then on. What remains is which signals are silent, and where the paper's semantics stops: both
// depend on whether a `rec` lies above. In the tree, the first state that a path meets on a cycle
// is always a `rec`, and nothing before it is. So each state comes in two copies, before and after
// that moment, and the step between them is a `rec`. Every later copy then lies below one.

#include "scribble/reading/lowering.hpp"

#include <cassert>
#include <map>

#include <fmt/format.h>

#include "base/support/components.hpp"
#include "core/syntax/limits.hpp"
#include "scribble/dialect/identifiers.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/state_table.hpp"

namespace lc::scribble {
namespace {

// Each `do` with something after it needs a copy of its own, so nesting them can double the size
// at every level. Those in tail position share what follows, so only the largest is sure to count.
void check_inlined_size(const Program& program, ProtocolId entry) {
  struct Visit {
    ProtocolId protocol;
    std::size_t next_inlining;
  };
  std::map<ProtocolId, std::size_t> sizes{{entry, 0}};
  std::vector<Visit> path{{entry, 0}};
  while (!path.empty()) {
    const ProtocolDecl& protocol = program.protocols[path.back().protocol];
    if (path.back().next_inlining < protocol.inlinings.size()) {
      const ProtocolId callee =
          resolve_target(program, protocol.inlinings[path.back().next_inlining++]);
      if (sizes.emplace(callee, 0).second) path.push_back({callee, 0});
      continue;
    }
    std::size_t size = protocol.statement_count;
    std::size_t largest_tail = 0;
    for (const StatementId inlining : protocol.inlinings) {
      const std::size_t inlined = sizes[resolve_target(program, inlining)];
      if (past_disconnects(program, program.statements[inlining].follower) == StatementId::None) {
        largest_tail = std::max(largest_tail, inlined);
      } else {
        size += inlined;
      }
    }
    size += largest_tail;
    if (size > kMaxInteractions) {
      throw Refusal{program.protocols[entry].module,
                    {program.protocols[entry].offset,
                     fmt::format("too large: inlining each 'do' passes the limit of {} statements",
                                 kMaxInteractions)}};
    }
    sizes[path.back().protocol] = size;
    path.pop_back();
  }
}

class Layout {
 public:
  Layout(StateTable table, Sites sites)
      : table_(std::move(table)),
        starts_rec_(table_.rows.size()),
        written_(table_.rows.size(), {NodeId::None, NodeId::None}) {
    terms_.reset(table_.names, sites == Sites::Found ? SiteRule() : SiteRule::no_sites());
    if (sites == Sites::Found) find_recs();
  }

  Lowered write() {
    for (const StateTable::Root& root : table_.roots) {
      terms_.declare(root.name);
      for (holes_.push_back({root.state}); !holes_.empty();) {
        const Hole hole = holes_.back();
        holes_.pop_back();
        fill(hole);
      }
    }
    return {Graph(std::move(terms_)),
            {std::make_shared<Record>(std::move(table_.record)), std::move(origins_)}};
  }

 private:
  /// A state to write; or one interaction of a fork, if `branches` is set.
  struct Hole {
    StateId state;
    bool is_under_rec = false;
    const StateTable::Move* incoming = nullptr;
    std::span<const StateTable::Move> branches{};
  };

  void find_recs() {
    std::vector<Arc> arcs;
    for (const StateId state : table_.rows.ids()) {
      starts_rec_[state] = table_.record.states[state].has_kept_rec;
      for (const StateTable::Move& branch : table_.moves_of(state))
        arcs.emplace_back(ordinal(state), ordinal(branch.target));
    }
    const std::vector<std::uint32_t> components = strong_components(table_.rows.size(), arcs);
    for (const auto& [from, to] : arcs) {
      if (components[from] == components[to]) starts_rec_[StateId{to}] = true;
    }
  }

  void add(Node node, const Hole& hole, std::size_t children) {
    writer_.add(terms_, node.after(hole.incoming != nullptr ? hole.incoming->message : Message()),
                static_cast<std::uint32_t>(children));
    origins_.push_back(
        {hole.state, hole.incoming != nullptr ? table_.id_of(*hole.incoming) : BranchId::None});
  }

  void fill(Hole hole) {
    if (!hole.branches.empty()) return add_interaction(hole, hole.branches);
    const StateTable::Row& state = table_.rows[hole.state];
    NodeId& written = written_[hole.state][hole.is_under_rec ? 1 : 0];
    if (state.node.sends() && written != NodeId::None &&
        written >= terms_.declarations().back().root)
      return add(Node::jump(terms_.limit() - written), hole, 0);
    written = terms_.limit();
    if (starts_rec_[hole.state] && !hole.is_under_rec) {
      const std::string& name =
          table_.record.program->symbols[table_.record.states[hole.state].loop_name];
      add(Node::rec(table_.names->variables.intern(from_identifier(name))), hole, 1);
      return holes_.push_back({hole.state, true});
    }
    if (state.node.is(Kind::Fork)) return add_fork(hole);
    if (state.node.is(Kind::Interaction)) return add_interaction(hole, table_.moves_of(hole.state));
    add(state.node, hole, 0);
  }

  void add_interaction(const Hole& hole, std::span<const StateTable::Move> branches) {
    add(branches.front().interaction, hole, branches.size());
    for (auto branch = branches.rbegin(); branch != branches.rend(); ++branch)
      holes_.push_back({branch->target, hole.is_under_rec, &*branch});
  }

  void add_fork(const Hole& hole) {
    const std::size_t mark = holes_.size();
    for (std::span<const StateTable::Move> rest = table_.moves_of(hole.state); !rest.empty();) {
      std::size_t count = 1;
      while (count < rest.size() &&
             rest[rest.size() - 1 - count].interaction == rest.back().interaction)
        ++count;
      holes_.push_back({hole.state, hole.is_under_rec, nullptr, rest.last(count)});
      rest = rest.first(rest.size() - count);
    }
    assert(holes_.size() - mark > 1);
    add(table_.rows[hole.state].node, hole, holes_.size() - mark);
  }

  StateTable table_;
  IdMap<StateId, bool> starts_rec_;
  /// Where each state was last written, before and after a `rec`.
  IdMap<StateId, std::array<NodeId, 2>> written_;
  std::vector<Hole> holes_;
  NamedTerms terms_;
  PreorderWriter writer_;
  IdMap<NodeId, Origin::Entry> origins_;
};

}  // namespace

Lowered lower(const std::shared_ptr<Program>& program, ProtocolId entry, Writer writer, Sites sites,
              std::vector<Warning>& warnings) {
  check_inlined_size(*program, entry);
  StateTable table = tabulate_states(program, entry, writer);
  warnings.insert(warnings.end(), table.warnings.begin(), table.warnings.end());
  return Layout(std::move(table), sites).write();
}

}  // namespace lc::scribble
