// Prints as many pairs of protocols as its argument says, one to a line with a tab between them.
#include <iostream>

#include "core/lgt/lgt_writer.hpp"
#include "core/lightening/definitions.hpp"
#include "core/lightening/full.hpp"
#include "generators/generator.hpp"
#include "tests/support/damage.hpp"

namespace lc {
namespace {

/// In each interaction the first branch becomes the last.
void turn_branches(Protocol& protocol) {
  std::vector<Node> nodes(protocol.nodes().begin(), protocol.nodes().end());
  for (auto node = nodes.begin(); node != nodes.end(); ++node) {
    if (node->is(Kind::Interaction))
      std::rotate(node + 1, node + 1 + node[1].extent(), node + node->extent());
  }
  protocol.truncate(NodeId::First);
  for (const Node& node : nodes) protocol.append(node);
}

/// A step's result, a full lightening, or a copy, perhaps with its branches in another order or two
/// names swapped.
Protocol relative_of(const Analysed& input, Random& random) {
  Protocol relative = input.protocol();
  if (!input.sites().empty() && random.chance(40)) {
    const NodeId site = input.sites()[random.below(input.sites().size())];
    Definitions().step(input.protocol(), site, relative);
  } else if (random.chance(20)) {
    FullLightening().lighten(input, relative);
  } else if (random.chance(20)) {
    turn_branches(relative);
  } else if (relative.declarations().size() > 1 && random.chance(10)) {
    const DeclName first = relative.declarations().front().name;
    relative.rename(DeclId::Entry, relative.declarations()[DeclId{1}].name);
    relative.rename(DeclId{1}, first);
  }
  return relative;
}

std::string on_one_line(const Analysed& side) {
  std::string text = to_lgt(side.protocol(), Layout::OneLine);
  text.pop_back();
  return text;
}

void draw_pairs(std::uint64_t count) {
  Generator small({.hunts = true});
  // From this size on, the comparison passes over copies.
  Generator large({.size = 200, .exact_size = true});
  Random random(1);
  Analysed left;
  Analysed right;
  for (std::uint64_t number = 0, printed = 0; printed < count; ++number) {
    (random.chance(1) ? large : small).generate(case_seed(1, number), left.edit());
    analyse_trusted(left);
    const Protocol relative = relative_of(left, random);
    if (relative.node_count() > 1 && random.chance(97)) {
      damage(relative, random, right.edit());
    } else {
      right.edit() = relative;
    }
    if (!right.analyse() || right.protocol() == left.protocol()) continue;
    std::cout << on_one_line(left) << '\t' << on_one_line(right) << '\n';
    ++printed;
  }
}

}  // namespace
}  // namespace lc

int main(int count, char** arguments) {
  if (count != 2) return 2;
  try {
    lc::draw_pairs(std::strtoull(arguments[1], nullptr, 10));
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return std::cout.flush() ? 0 : 1;
}
