#pragma once

#include <array>

#include <algorithm>
#include "base/support/enumerations.hpp"
#include "core/lightening/full.hpp"
#include "core/syntax/call_groups.hpp"
#include "core/syntax/role_collector.hpp"
#include "properties/interface/trait.hpp"

namespace lc {

/// Reusable between cases.
class TraitCounter {
 public:
  /// Adds 1 for each trait that the input has, of those for a lightening. Cuts are those of the
  /// paper's full lightening.
  void count(const Analysed& input, Tally<Trait>& tally,
             std::optional<std::size_t> known_cuts = {});
  /// Of the last input: the most interactions on one path through a declaration.
  std::uint32_t depth() const { return std::ranges::max(subtrees_, {}, &Subtree::depth).depth; }

 private:
  struct Subtree {
    std::uint64_t digest;
    std::uint32_t depth;
  };

  void note(Trait trait, bool is_there = true) {
    found_[ordinal(trait)] = found_[ordinal(trait)] || is_there;
  }
  void look_at_subtrees(const Protocol& protocol);
  void look_at_calls(const Analysed& input);
  void look_at_names(const Protocol& protocol);

  std::array<bool, ordinal(Trait::LoopSatOut)> found_{};
  FullLightening lightening_;
  RoleCollector roles_;
  CallGroups groups_;
  std::vector<Subtree> subtrees_;
  std::vector<std::uint64_t> of_interactions_;
};

}  // namespace lc
