// How `fuzz` gets a case: it draws a protocol, most often with weights that favour cuts, and then
// varies its structure and its names. Each of these is switched off in many cases, since a fault
// often needs the absence of something. A variation that would break a promise of the options is
// left out.

#include "generators/awkward_names.hpp"
#include "generators/generator.hpp"
#include "generators/one_change.hpp"
#include "generators/variations.hpp"

namespace lc {
namespace {

// Chances are in percent, but for the first.
constexpr std::uint32_t kOneLargeCaseIn = 250;
constexpr std::uint32_t kManyRoles = 5;
constexpr std::uint32_t kProjectable = 25;
constexpr std::uint32_t kFavoursCuts = 72;
constexpr std::uint32_t kTwinCuts = 16;
constexpr std::uint32_t kVaried = 56;
constexpr std::uint32_t kAwkwardNames = 26;
constexpr std::uint32_t kOneNameOfAProgramsOwn = 12;

constexpr std::uint32_t kLargestTwin = 6;
constexpr std::uint32_t kSmallestLarge = 150;
constexpr std::uint32_t kLargest = 350;
/// A correct program may recurse, and JSON readers refuse as few as 128 levels, three to a message.
constexpr std::size_t kDeepestUnasked = 40;

std::size_t depth_of(const Protocol& protocol) {
  std::vector<NodeId> ends;
  std::size_t deepest = 0;
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    while (!ends.empty() && ends.back() <= at) ends.pop_back();
    ends.push_back(protocol.end_of(at));
    deepest = std::max(deepest, ends.size());
  }
  return deepest;
}

}  // namespace

void Generator::hunt(std::uint64_t seed, Protocol& output) {
  // A stated distribution draws what `generate` does, and its names must not follow from that.
  Random random(options_.is_stated() ? ~seed : seed);
  if (!options_.leaves_structure_open()) {
    draw_as_asked(options_, options_.is_stated() ? seed : random.bits(), output);
  } else if (options_.for_projection) {
    draw_near_the_edge(random, output);
  } else {
    draw_for_hunting(random, output);
    for (bool again = random.chance(kVaried); again; again = random.chance(kVaried)) {
      if (Protocol candidate = varied(output, random); keeps_promises(candidate))
        output = std::move(candidate);
    }
  }
  if (options_.plain_names) return;
  if (random.chance(kAwkwardNames)) {
    output = with_awkward_names(output, random);
  } else if (random.chance(kOneNameOfAProgramsOwn)) {
    output = with_one_name_of_a_programs_own(output, random);
  }
}

void Generator::draw_for_hunting(Random& random, Protocol& output) {
  GeneratorOptions options = options_;
  options.projectable = options.projectable || random.chance(kProjectable);
  if (options.may_exceed_size && random.below(kOneLargeCaseIn) == 0) {
    GeneratorOptions large = options;
    large.size = random.between(kSmallestLarge, kLargest);
    large.exact_size = true;
    large.shape = Shape::Bushy;
    draw_as_asked(large, random.bits(), output);
    if (keeps_promises(output)) return;
  }
  if (options.roles != 2U && random.chance(kTwinCuts)) {
    draw({.size = kLargestTwin, .roles = options.roles, .no_calls = options.no_calls},
         random.bits(), output);
    output = with_twin_cuts(output, options.projectable || random.chance(kProjectable), random);
    if (keeps_promises(output)) return;
  }
  if (!options.roles && random.chance(kManyRoles))
    options.roles = random.between(kMostDrawnRoles + 1, kMostRolesInHunting);
  // A dismissal is sought instead, and it takes three roles to cut.
  options.favours_cuts =
      !options.favours_dismissals && options.roles != 2U && random.chance(kFavoursCuts);
  draw_as_asked(options, random.bits(), output);
}

// A projectable type, with loops and copies added for as long as it stays so. Then one thing is
// changed, on purpose to one side of the edge or to the other.
void Generator::draw_near_the_edge(Random& random, Protocol& output) {
  constexpr std::uint32_t kUsualSize = 8;
  constexpr int kTries = 12;
  const auto change = [&](bool to_projectable, const auto& changed) {
    for (int tried = 0; tried < kTries; ++tried) {
      Protocol candidate = changed();
      if (!keeps_promises(candidate) || is_projectable(candidate) != to_projectable) continue;
      output = std::move(candidate);
      return;
    }
  };
  GeneratorOptions options = options_;
  options.projectable = true;
  if (options.may_exceed_size) options.size = kUsualSize;
  options.roles = options_.roles.value_or(random.one_of({3U, 3U, 3U, 4U, 5U}));
  options.favours_cuts = options.roles != 2U && random.chance(50);
  draw(options, random.bits(), output);

  if (options.roles != 2U && output.size() <= kLargestTwin && random.chance(50))
    change(true, [&] { return with_twin_cuts(output, true, random); });
  while (random.chance(40)) change(true, [&] { return with_more_loops(output, random); });
  if (random.chance(25)) change(true, [&] { return varied(output, random); });
  // Either may turn out impossible, and mostly the second.
  change(options_.projectable || random.chance(35), [&] {
    return random.chance(25) ? with_more_loops(output, random)
                             : with_one_change(output, NodeId::First, random);
  });
}

bool Generator::is_projectable(const Protocol& candidate) {
  return projection_.decide(analysis_of(candidate)) == Projectability::Projectable;
}

bool Generator::keeps_promises(const Protocol& candidate) {
  if (candidate.size() > (options_.may_exceed_size ? kLargest : options_.size) ||
      candidate.size() == 0)
    return false;
  if (options_.may_exceed_size && candidate.node_count() > kDeepestUnasked &&
      depth_of(candidate) > kDeepestUnasked)
    return false;
  if (options_.no_calls && (candidate.declarations().size() > 1 || candidate.has(Kind::Call)))
    return false;
  drawn_.edit() = candidate;
  return drawn_.analyse() &&
         (!options_.projectable || projection_.decide(drawn_) == Projectability::Projectable);
}

}  // namespace lc
