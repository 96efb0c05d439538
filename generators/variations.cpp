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
                                  &Variations::wrap, &Variations::shuffle});
  return (Variations(input, random).*way)();
}

}  // namespace lc
