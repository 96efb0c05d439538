// Shares are met by counting, not by chance: a part knows how many choices it is to hold, and keeps
// back what telling the other roles of them will cost. While `spare` is right, each split leaves
// both branches room for their own choices, so all are placed. Nothing here asks how large a part
// is in absolute terms, which is why the distribution has no jump at any size.

#include "generators/quota.hpp"

#include <cassert>

namespace lc {

std::uint32_t Part::spare() const {
  const std::uint64_t needed = std::uint64_t{quota.choices} * cost_of_choice();
  return needed < size ? size - static_cast<std::uint32_t>(needed) : 0;
}

std::uint32_t draw_share_of(std::uint32_t count, std::uint32_t percent, Random& random) {
  return static_cast<std::uint32_t>((std::uint64_t{count} * percent + random.below(100)) / 100);
}

bool starts_with_choice(const Part& part, Shape shape, Random& random) {
  if (part.quota.choices == 0 || part.size < part.cost_of_choice()) return false;
  // The stretches between choices and leaves, among which the spare messages are spread.
  const std::uint32_t stretches = (shape == Shape::Bushy ? 2 : 1) * part.quota.choices + 1;
  return shape == Shape::Comb || random.below(stretches - 1 + part.spare()) < stretches - 1;
}

bool starts_with_rec(const Part& part, bool is_choice) {
  return part.quota.looped > 0 &&
         part.quota.looped + (is_choice ? part.bystanders : 0) >= part.size;
}

std::array<Part, 2> split_at_choice(const Part& part, Shape shape, Random& random) {
  assert(part.quota.choices > 0 && part.size >= part.cost_of_choice());
  const std::uint32_t size = part.size - part.cost_of_choice();
  const std::uint32_t choices = part.quota.choices - 1;
  Part side{0, {}, part.bystanders};
  if (shape == Shape::Bushy) {
    side.quota.choices = random.between(choices / 4, choices / 2);
    const std::uint64_t for_choices =
        choices == 0 ? 0 : std::uint64_t{size - part.spare()} * side.quota.choices / choices;
    side.size = static_cast<std::uint32_t>(for_choices + std::uint64_t{part.spare()} *
                                                             (2 * side.quota.choices + 1) /
                                                             (2 * choices + 2));
  } else {
    const std::uint32_t longest = shape == Shape::Deep ? 2 : 2 * part.spare() / (choices + 2);
    side.size = std::min(random.between(0, longest), part.spare());
  }
  Part main{size - side.size, {choices - side.quota.choices}, part.bystanders};
  main.quota.looped = std::min(part.quota.looped, main.size);
  side.quota.looped = std::min(part.quota.looped - main.quota.looped, side.size);
  return {side, main};
}

}  // namespace lc
