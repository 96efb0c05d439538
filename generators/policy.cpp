#include "generators/policy.hpp"

#include <algorithm>

#include "generators/names.hpp"

namespace lc {
namespace {

void draw_messages(Policy& policy, const GeneratorOptions& options, Random& random) {
  const bool large = policy.is_large();
  policy.max_width =
      large ? kMaxWidth : random.one_of({1U, 2U, 2U, 2U, 3U, 3U, 3U, 4U, 5U, 8U, 8U});
  policy.labels = random.between(policy.max_width, kMaxWidth);
  if (policy.shape == Shape::Deep) {
    policy.choice = random.between(5, large ? 10 : 30);
  } else {
    policy.choice = large ? random.between(40, 50) : random.between(30, 70);
  }
  policy.signal = large ? random.between(40, 60) : random.between(25, 80);
  policy.unit_branch = random.between(20, 80);
  policy.signal_run = random.one_of({0U, 10U, 40U});
  policy.reply = random.one_of({0U, 40U, 80U});
  if (options.signal_percent) {
    // Which single messages are signals is settled afterwards, once they can be counted.
    policy.choice = std::min(policy.choice, 100 - *options.signal_percent);
    policy.signal_run = 0;
  }
}

void draw_recursion(Policy& policy, Random& random) {
  const bool large = policy.is_large();
  policy.rec = large ? random.between(0, 2) : random.one_of({0U, 0U, 5U, 15U, 30U});
  policy.rec_size = large ? 8 : random.one_of({2U, 4U, policy.size / 2 + 1, policy.size});
  policy.variables = random.between(1, 3);
  policy.jump = random.between(30, 90);
  policy.call = large ? random.between(1, 5) : random.between(20, 70);
}

void favour_cuts(Policy& policy, const GeneratorOptions& options, Random& random) {
  constexpr std::uint32_t kSmallest = 7;
  policy.size = std::max(policy.size, std::min(kSmallest, options.size));
  policy.roles = std::max(policy.roles, 3U);
  policy.max_width = std::max(policy.max_width, 2U);
  policy.labels = std::max(policy.labels, policy.max_width);
  policy.to_outsider = random.between(40, 80);
  policy.choice = random.between(20, 45);
  policy.signal = random.between(50, 75);
  policy.unit_branch = random.between(50, 95);
  policy.shape = Shape::Bushy;
  policy.rec_size = std::min(policy.rec_size, 3U);
}

Policy stated_policy(Policy policy, const GeneratorOptions& options) {
  policy.max_width = 2;
  policy.labels = kMaxWidth;
  policy.unit_branch = 50;
  policy.variables = 1;
  policy.jump = 100;
  ByShare<std::uint32_t>& shares = policy.shares.emplace();
  for (const Share share : kShares)
    shares[share] = options.shares[share].value_or(usual_percent(share, policy.shape));
  return policy;
}

}  // namespace

Policy draw_policy(const GeneratorOptions& options, Random& random) {
  Policy policy{};
  policy.size = options.exact_size ? options.size : random.between(1, options.size);
  policy.roles = options.roles.value_or(
      random.one_of({2U, 3U, 3U, 3U, 4U, 4U, 4U, 5U, 6U, 7U, kMostDrawnRoles}));
  policy.shape =
      options.shape.value_or(random.one_of({Shape::Bushy, Shape::Bushy, Shape::Deep, Shape::Comb}));
  policy.no_calls = options.no_calls;
  if (options.is_stated()) return stated_policy(policy, options);
  draw_messages(policy, options, random);
  draw_recursion(policy, random);
  policy.told_by_chain = random.one_of({0U, 30U, 80U});
  policy.told_late = random.one_of({0U, 20U, 50U});
  policy.never_told = random.one_of({0U, 10U, 30U});
  policy.act_alike = random.one_of({0U, 0U, 20U, 50U});
  policy.dismissed = random.one_of({0U, 30U, 70U});
  policy.told_in_other_order = 30;
  if (options.favours_cuts) favour_cuts(policy, options, random);
  return policy;
}

std::uint32_t draw_width(const Policy& policy, Random& random) {
  if (!policy.is_large()) return random.between(2, policy.max_width);
  std::uint32_t width = 2;
  while (width < policy.max_width && random.chance(25)) ++width;
  return width;
}

Sort draw_sort(std::uint32_t unit_chance, Random& random) {
  return random.chance(unit_chance) ? Sort::Unit : Sort{random.between(1, kGeneratedSorts - 1)};
}

bool draw_choice(const Policy& policy, bool on_spine, Random& random) {
  if (policy.max_width == 1 || policy.choice == 0) return false;
  return policy.shape == Shape::Comb ? on_spine : random.chance(policy.choice);
}

std::uint32_t share_budget(const Policy& policy, std::uint32_t budget,
                           std::span<std::uint32_t> shares, Random& random) {
  const std::uint32_t spine = random.below(shares.size());
  const auto fair = static_cast<std::uint32_t>((budget + shares.size() - 1) / shares.size());
  // A comb's teeth are long enough to give the whole its share of choices.
  const std::uint32_t tooth = 2 * (100 - policy.choice) / std::max(policy.choice, 1U);
  for (std::uint32_t branch = 0; branch < shares.size(); ++branch) {
    if (branch == spine) continue;
    const std::uint32_t wanted = policy.shape == Shape::Bushy
                                     ? random.between(fair / 2, fair + fair / 4)
                                     : random.between(0, policy.shape == Shape::Comb ? tooth : 2);
    shares[branch] = std::min(budget, wanted);
    budget -= shares[branch];
  }
  shares[spine] = budget;
  return spine;
}

}  // namespace lc
