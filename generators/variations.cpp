#include "generators/variations.hpp"

#include <vector>

#include "core/syntax/rewrite.hpp"
#include "generators/names.hpp"
#include "generators/one_change.hpp"
#include "generators/subterms.hpp"

namespace lc {
namespace {

/// The subterm is reached through a chain of that many new declarations.
Protocol behind_calls(Protocol protocol, NodeId place, std::uint32_t count) {
  Rewrite rewrite;
  for (Protocol before; count > 0; --count) {
    std::swap(before, protocol);
    rewrite.reset(before);
    rewrite.set(place, Fate::Cut);
    rewrite.apply(protocol);
  }
  return protocol;
}

/// A `rec` goes round the interaction, and some of the leaves below jump back to it.
Protocol looped(const Protocol& protocol, NodeId interaction, Variable variable, Random& random) {
  Subterm body = after({}, subterm_at(protocol, interaction));
  for (Node& node : body) {
    if (node.extent() == 1 && random.chance(50))
      node = Node::variable_use(variable).after(node.message());
  }
  return replaced(protocol, interaction, with_children(Node::rec(variable), {body}));
}

/// Each message from `first` to before `last` becomes one of these two.
void confine(Protocol& protocol, NodeId first, NodeId last, Node one, Node other) {
  for (NodeId at = first; at < last; ++at) {
    if (protocol[at].is(Kind::Interaction))
      protocol.replace(
          at,
          (ordinal(protocol[at].sender()) % 2 == 0 ? one : other).after(protocol[at].message()));
  }
}

class Variations {
 public:
  Variations(const Protocol& input, Random& random) : protocol_(input), random_(random) {}

  /// One branch of a choice becomes a copy of another; or any part a copy of any other.
  Protocol copy() {
    const NodeId choice = pick([&](NodeId at) { return is_choice(at); });
    if (is_choice(choice) && random_.chance(70)) {
      const NodeId source = pick_branch(choice);
      const NodeId next = protocol_.end_of(source);
      return replaced(protocol_, protocol_.contains(choice, next) ? next : first_branch(choice),
                      copy_of(source));
    }
    const NodeId source = pick([&](NodeId at) { return protocol_[at].extent() > 1; });
    Subterm copy = copy_of(source);
    return replaced(protocol_, pick_leaf(), std::move(copy));
  }

  /// An interaction gets further branches, which are copies of one that it has.
  Protocol multiply() {
    const NodeId interaction = pick([&](NodeId at) { return is_choice(at); });
    if (!protocol_[interaction].is(Kind::Interaction)) return protocol_;
    Subterm wider = subterm_at(protocol_, interaction);
    std::vector<bool> is_taken(kGeneratedLabels);
    for (const NodeId branch : protocol_.children(interaction))
      is_taken[ordinal(protocol_[branch].message().label)] = true;
    const NodeId source = pick_branch(interaction);
    std::uint32_t wanted =
        random_.one_of({1U, 1U, 1U, 2U, random_.between(11, 20), random_.between(16, 36)});
    // Many copies of a large branch would make a large case.
    const bool are_empty = wanted > 2 && protocol_[source].extent() > 4;
    for (std::uint32_t label = 0; label < kGeneratedLabels && wanted > 0; ++label) {
      if (is_taken[label]) continue;
      Subterm branch = are_empty ? Subterm{Node::end()} : copy_of(source);
      branch.front() = branch.front().after({Label{label}, protocol_[source].message().sort});
      wider.insert(wider.end(), branch.begin(), branch.end());
      --wanted;
    }
    return replaced(protocol_, interaction, std::move(wider));
  }

  /// A part moves to a declaration.
  Protocol outline() {
    return behind_calls(protocol_, pick([](NodeId) { return true; }), 1);
  }

  /// Any declaration is called from anywhere, which makes and joins cycles, and some of them long.
  Protocol call() {
    const NodeId leaf = pick_leaf();
    const std::uint32_t chain = random_.one_of({0U, 0U, 1U, random_.between(8, 16)});
    return behind_calls(replaced(protocol_, leaf, {any_call(protocol_, random_)}), leaf, chain);
  }

  /// One or two `rec`s go round a part, whose last leaf may become a jump or a call.
  Protocol wrap() {
    const NodeId place = pick([&](NodeId at) { return at != NodeId::First; });
    Subterm wrapped = subterm_at(protocol_, place);
    const Variable variable{random_.below(3)};
    const Node leaf = random_.one_of(
        {wrapped.back(), Node::variable_use(variable), any_call(protocol_, random_)});
    wrapped.back() = leaf.after(wrapped.back().message());
    for (const Variable bound : {variable, Variable{random_.below(3)}}) {
      wrapped.front() = wrapped.front().after({});
      wrapped.insert(wrapped.begin(), Node::rec(bound));
      wrapped.front().set_extent(static_cast<std::uint32_t>(wrapped.size()));
      if (random_.chance(50)) break;
    }
    return replaced(protocol_, place, std::move(wrapped));
  }

  /// One loop goes inside another, with jumps to both. Often all but two roles sit out the inner.
  Protocol nest() {
    const auto is_interaction = [&](NodeId at) { return protocol_[at].is(Kind::Interaction); };
    const NodeId inner = pick([&](NodeId at) { return at != NodeId::First && is_interaction(at); });
    const NodeId outer = pick([&](NodeId at) {
      return at != inner && is_interaction(at) && protocol_.contains(at, inner);
    });
    if (!is_interaction(outer) || outer == inner || !protocol_.contains(outer, inner))
      return protocol_;

    Protocol output = protocol_;
    const Node head = protocol_[inner];
    if (random_.chance(50)) {
      confine(output, inner, output.end_of(inner),
              Node::interaction(head.sender(), head.receiver()),
              Node::interaction(head.receiver(), head.sender()));
    }
    const std::uint32_t variable = random_.below(3);
    output = looped(output, inner, Variable{variable}, random_);
    return looped(output, outer, Variable{(variable + (random_.chance(85) ? 1 : 0)) % 3}, random_);
  }

  /// The declarations after the entry change places, and one may get a twin that nothing calls.
  Protocol shuffle() {
    std::vector<Declaration> order(protocol_.declarations().begin(),
                                   protocol_.declarations().end());
    if (order.size() < 3 || random_.chance(30))
      order.push_back({DeclNameTable::numbered(random_.between(1, 12)),
                       order[random_.below(order.size())].root});
    for (std::size_t left = order.size(); left > 2; --left)
      std::swap(order[1 + random_.below(left - 1)], order[left - 1]);
    Protocol output;
    output.reset_like(protocol_);
    for (const Declaration& decl : order) {
      output.declare(decl.name);
      output.append_subterm(protocol_, decl.root, {});
    }
    return output;
  }

 private:
  bool is_choice(NodeId at) const {
    return protocol_[at].is(Kind::Interaction) && !protocol_.has_one_child(at);
  }

  /// The root, if no node is wanted.
  NodeId pick(const std::function<bool(NodeId)>& is_wanted) {
    const NodeId picked = pick_node(NodeId::First, protocol_.limit(), is_wanted, random_);
    return picked == NodeId::None ? NodeId::First : picked;
  }
  NodeId pick_leaf() {
    return pick([&](NodeId at) { return protocol_[at].extent() == 1; });
  }
  NodeId pick_branch(NodeId interaction) {
    NodeId branch = first_branch(interaction);
    for (std::uint32_t left = random_.below(protocol_.width(interaction)); left > 0; --left)
      branch = protocol_.end_of(branch);
    return branch;
  }

  /// Half of the copies differ in one thing.
  Subterm copy_of(NodeId root) {
    return subterm_at(random_.chance(45) ? protocol_ : with_one_change(protocol_, root, random_),
                      root);
  }

  const Protocol& protocol_;
  Random& random_;
};

}  // namespace

Protocol varied(const Protocol& input, Random& random) {
  const auto way = random.one_of({&Variations::copy, &Variations::copy, &Variations::multiply,
                                  &Variations::multiply, &Variations::outline, &Variations::call,
                                  &Variations::wrap, &Variations::nest, &Variations::shuffle});
  return (Variations(input, random).*way)();
}

Protocol with_more_loops(const Protocol& input, Random& random) {
  Variations variations(input, random);
  return random.chance(65) ? variations.nest() : variations.wrap();
}

Protocol with_twin_cuts(const Protocol& input, bool is_projectable, Random& random) {
  const Node choice = Node::interaction(Role{0}, Role{1});
  const Node to_outsider = Node::interaction(Role{0}, Role{2});
  Protocol tail = random.chance(45) ? Variations(input, random).nest() : input;
  // The two who know the branch can do anything. So can one who only listens, nearly.
  if (is_projectable && random.chance(70)) {
    confine(tail, NodeId::First, tail.limit(), choice, Node::interaction(Role{1}, Role{0}));
  } else if (is_projectable) {
    confine(tail, NodeId::First, tail.limit(), to_outsider, to_outsider);
  }
  const Message opening{Label{0}, Sort{random.between(1, kGeneratedSorts - 1)}};
  const Protocol twin =
      replaced(tail, NodeId::First,
               with_children(to_outsider, {after(opening, subterm_at(tail, NodeId::First))}));

  std::vector<Subterm> branches{subterm_at(twin, NodeId::First)};
  for (std::uint32_t more = random.one_of({1U, 1U, 2U}); more > 0; --more) {
    const NodeId changed = random.chance(20) ? NodeId::First : NodeId::First + 1;
    branches.push_back(subterm_at(with_one_change(twin, changed, random), NodeId::First));
  }
  branches.insert(random.chance(60) ? branches.begin() : branches.end(),
                  with_children(to_outsider, {{Node::end().after({Label{1}, Sort::Unit})}}));
  for (std::uint32_t k = 0; k < branches.size(); ++k)
    branches[k] = after({Label{k}, Sort::Unit}, branches[k]);
  return replaced(twin, NodeId::First, with_children(choice, branches));
}

}  // namespace lc
