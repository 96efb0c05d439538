#pragma once

#include <vector>

#include "core/syntax/protocol.hpp"
#include "generators/options.hpp"
#include "generators/random.hpp"

namespace lc {

/// A single message that was generated. Those of one group must keep the same sort.
struct Single {
  std::uint32_t group;
  NodeId node;

  auto operator<=>(const Single&) const = default;
};

/// The number of signals that is nearest to `percent` of `size`.
constexpr std::uint32_t signals_for(std::uint32_t size, std::uint32_t percent) {
  return static_cast<std::uint32_t>((std::uint64_t{size} * percent + 50) / 100);
}

/// Makes signals of `wanted` of the single messages, picked at random, and gives the others a
/// payload.
/// Returns how many are missing, because a group can only go as a whole.
std::uint32_t set_signal_count(std::vector<Single>& singles, std::uint32_t wanted, Random& random,
                               Protocol& protocol);

/// Signals as a share of all interactions, from 0 to 1.
double signal_share(const Protocol& protocol);
/// The same for one of the other shares. Nothing for call-offs, which a protocol does not show.
std::optional<double> measured_share(const Protocol& protocol, Share share);
/// From this size on, the nearest number of signals is always close.
inline constexpr std::uint32_t kSizeForAnyShare = 17;
/// Whether a measured share is within 3 points of the one asked for.
bool is_close_share(double measured, double wanted);

}  // namespace lc
