#pragma once

#include <span>

#include "core/syntax/ids.hpp"
#include "generators/options.hpp"
#include "generators/random.hpp"

namespace lc {

inline constexpr std::uint32_t kMaxWidth = 8;
inline constexpr std::uint32_t kMostDrawnRoles = 8;
inline constexpr std::uint32_t kMostRolesInHunting = 20;

/// Every weight of the generators, drawn once for each case. Chances are in percent.
struct Policy {
  std::uint32_t size;
  std::uint32_t roles;
  Shape shape;
  std::uint32_t max_width;
  std::uint32_t labels;

  std::uint32_t choice;
  /// That a single message has no payload, and that a branch of a choice has none.
  std::uint32_t signal;
  std::uint32_t unit_branch;
  /// That a signal is followed by another one to the same role.
  std::uint32_t signal_run;
  /// That the sender took part in the interaction before.
  std::uint32_t reply;
  /// That the receiver is the last role. Unless this is 0, each declaration opens with a choice,
  /// which that role has no part in.
  std::uint32_t to_outsider;

  std::uint32_t rec;
  /// The most interactions inside one `rec`.
  std::uint32_t rec_size;
  std::uint32_t variables;
  std::uint32_t jump;
  std::uint32_t call;
  bool no_calls;

  // How the projectable generator treats roles that do not take part in a choice.
  std::uint32_t told_by_chain;
  std::uint32_t told_late;
  std::uint32_t never_told;
  std::uint32_t act_alike;
  std::uint32_t dismissed;
  std::uint32_t told_in_other_order;

  /// Set, in percent, for the distribution that can be stated. Quotas then take the place of the
  /// chances of a choice, a `rec`, a call and a dismissal.
  std::optional<ByShare<std::uint32_t>> shares;

  /// Then recursion and unreachable parts are kept small, so that the size is real work.
  bool is_large() const { return size > 100; }
};

Policy draw_policy(const GeneratorOptions& options, Random& random);

std::uint32_t draw_width(const Policy& policy, Random& random);
Sort draw_sort(std::uint32_t unit_chance, Random& random);
/// Whether the next interaction is a choice.
bool draw_choice(const Policy& policy, bool on_spine, Random& random);
/// Shares `budget` among the branches as the shape says, and returns the one that is the spine.
std::uint32_t share_budget(const Policy& policy, std::uint32_t budget,
                           std::span<std::uint32_t> shares, Random& random);

}  // namespace lc
