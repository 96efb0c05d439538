#pragma once

#include <array>

#include "generators/options.hpp"
#include "generators/random.hpp"

namespace lc {

/// What a part of a protocol is to hold, in the distribution that docs/distribution.md states.
struct Quota {
  std::uint32_t choices = 0;
  /// Interactions inside a `rec`.
  std::uint32_t looped = 0;
};

/// A part that is still to be written, from a point at which every role that is left knows where
/// the protocol is.
struct Part {
  std::uint32_t size;
  Quota quota;
  /// The roles that a choice leaves out, each of which is told of it in both branches.
  std::uint32_t bystanders;

  std::uint32_t cost_of_choice() const { return 1 + 2 * bystanders; }
  /// The interactions that no choice needs; 0 if the choices do not all fit.
  std::uint32_t spare() const;
};

/// `percent` of `count`, rounded up or down at random so that it is right on average.
std::uint32_t draw_share_of(std::uint32_t count, std::uint32_t percent, Random& random);

bool starts_with_choice(const Part& part, Shape shape, Random& random);
/// Whether a `rec` here comes nearest to the quota.
bool starts_with_rec(const Part& part, bool is_choice);
/// What follows a choice and its tellings: the side branch, and then the main one.
std::array<Part, 2> split_at_choice(const Part& part, Shape shape, Random& random);

}  // namespace lc
