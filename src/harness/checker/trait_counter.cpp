#include "harness/checker/trait_counter.hpp"

#include <algorithm>

#include "core/syntax/spelling.hpp"

namespace lc {
namespace {

/// Whether two branches differ in just one node, their own messages aside.
bool are_near_copies(const Protocol& protocol, NodeId one, NodeId other) {
  const std::uint32_t extent = protocol[one].extent();
  if (extent == 1 || extent != protocol[other].extent()) return false;
  std::uint32_t differences = protocol[one].after({}) == protocol[other].after({}) ? 0 : 1;
  for (std::uint32_t k = 1; k < extent && differences < 2; ++k)
    differences += protocol[one + k] == protocol[other + k] ? 0U : 1U;
  return differences == 1;
}

template <class Id>
void list_names(const NameTable<Id>& table, std::vector<std::string>& all) {
  for (std::size_t k = 0; k < table.size(); ++k) {
    if (table[id_at<Id>(k)] != kKeptSort) all.push_back(table[id_at<Id>(k)]);
  }
}

}  // namespace

void TraitCounter::count(const Analysed& input, Tally<Trait>& tally,
                         std::optional<std::size_t> known_cuts) {
  const Protocol& protocol = input.protocol();
  found_ = {};
  if (input.sites().empty()) known_cuts = 0;
  const std::size_t cuts = known_cuts ? *known_cuts : lightening_.count_cuts(input);
  note(Trait::Cut, cuts > 0);
  note(Trait::DozenCuts, cuts >= 12);
  note(Trait::SeveralSites, input.sites().size() > 1);
  look_at_subtrees(protocol);
  note(Trait::ManyRoles, protocol.names().roles.size() > 8 &&
                             roles_.collect(protocol, NodeId::First, protocol.limit()).size() > 8);
  look_at_calls(input);
  look_at_names(protocol);
  for (std::size_t k = 0; k < found_.size(); ++k) tally[id_at<Trait>(k)] += found_[k] ? 1U : 0U;
}

// Backwards, so that a node's children are the last on the stack.
void TraitCounter::look_at_subtrees(const Protocol& protocol) {
  subtrees_.clear();
  of_interactions_.clear();
  std::size_t size = 0;
  for (NodeId at = protocol.limit(); at != NodeId::First;) {
    const Node& node = protocol[--at];
    std::uint64_t digest = pack(ordinal(node.kind()), node.distance());
    std::uint32_t width = 0;
    std::uint32_t depth = 0;
    for (const NodeId child : protocol.children(at)) {
      const Message message = protocol[child].message();
      digest = scramble(scramble(digest) + subtrees_.back().digest) +
               pack(ordinal(message.label), ordinal(message.sort));
      depth = std::max(depth, subtrees_.back().depth);
      subtrees_.pop_back();
      if (++width > 1) note(Trait::NearCopies, are_near_copies(protocol, first_branch(at), child));
    }
    subtrees_.push_back({digest, node.is(Kind::Interaction) ? depth + 1 : depth});
    if (!node.is(Kind::Interaction)) continue;
    ++size;
    // Equal subtrees do not overlap.
    if (node.extent() <= protocol.node_count() / 2) of_interactions_.push_back(digest);
    if (width > 16) note(Trait::WideChoice);
  }
  note(Trait::Large, size > 100);
  std::ranges::sort(of_interactions_);
  note(Trait::EqualSubtrees,
       std::ranges::adjacent_find(of_interactions_) != of_interactions_.end());
}

void TraitCounter::look_at_calls(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  if (input.jumps().empty()) return;
  std::size_t looping = 0;
  for (const DeclId decl : protocol.declarations().ids()) {
    const NodeId root = protocol.root(decl);
    looping += input.is_looping(decl) ? 1U : 0U;
    // The ends of the outermost rec, and of the outermost one inside that.
    std::array<NodeId, 2> ends = {root, root};
    for (NodeId at = root; at < protocol.end_of(root); ++at) {
      if (protocol[at].is(Kind::Rec) && at >= ends[1])
        ends[at < ends[0] ? 1 : 0] = protocol.end_of(at);
      if (protocol[at].is(Kind::Variable)) note(Trait::UnreachableLoop, !input.is_reachable(decl));
      if (!protocol[at].is(Kind::Call)) continue;
      note(Trait::Alias, at == root);
      note(Trait::CallInNestedRecs, at < ends[1]);
      note(Trait::CalleeFirst,
           input.callee(at) < decl && input.is_reachable(decl) && !input.is_looping(decl));
    }
  }
  constexpr std::size_t kShortCycle = 5;
  if (looping <= kShortCycle) return;
  groups_.find(input);
  const std::vector<DeclId>& order = groups_.callees_first();
  for (std::size_t k = kShortCycle; k < order.size(); ++k)
    note(Trait::LongCycle, groups_.are_together(order[k - kShortCycle], order[k]));
}

void TraitCounter::look_at_names(const Protocol& protocol) {
  note(Trait::OtherEntry, protocol.declarations().front().name != DeclName::Main);
  if (protocol.names().is_generated) return;
  std::vector<std::string> all;
  list_names(protocol.names().roles, all);
  list_names(protocol.names().labels, all);
  list_names(protocol.names().sorts, all);
  list_names(protocol.names().variables, all);
  for (const DeclId decl : protocol.declarations().ids()) all.push_back(protocol.name_of(decl));
  for (const std::string& name : all) {
    note(Trait::QuotedName, spell_name(name) != name);
    note(Trait::NonAsciiName,
         std::ranges::any_of(name, [](char byte) { return (byte & 0x80) != 0; }));
  }
  std::ranges::sort(all);
  note(Trait::SharedName, std::ranges::adjacent_find(all) != all.end());
}

}  // namespace lc
