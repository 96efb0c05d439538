#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/syntax/message_pattern.hpp"
#include "core/syntax/node.hpp"
#include "core/syntax/vocabulary.hpp"

namespace lc {

/// Finds the patterns that a message matches, in time that does not grow with their number.
class PatternIndex {
 public:
  PatternIndex(std::span<const MessagePattern> patterns, const Vocabulary& names) {
    for (std::size_t position = 0; position < patterns.size(); ++position) {
      const MessagePattern& pattern = patterns[position];
      const std::optional<Label> label = names.labels.find(pattern.label);
      const std::optional<Role> sender =
          pattern.roles ? names.roles.find(pattern.roles->first) : Role::None;
      const std::optional<Role> receiver =
          pattern.roles ? names.roles.find(pattern.roles->second) : Role::None;
      if (label && sender && receiver)
        positions_[key(*sender, *receiver, *label)].push_back(position);
    }
  }

  /// Visits the position of each.
  template <class Visit>
  void for_each_match(const Node& interaction, Label label, Visit visit) const {
    for (const std::uint64_t wanted : {key(interaction.sender(), interaction.receiver(), label),
                                       key(Role::None, Role::None, label)}) {
      const auto found = positions_.find(wanted);
      if (found != positions_.end()) std::ranges::for_each(found->second, visit);
    }
  }

  bool matches(const Node& interaction, Label label) const {
    bool found = false;
    for_each_match(interaction, label, [&](std::size_t /*position*/) { found = true; });
    return found;
  }

 private:
  static std::uint64_t key(Role sender, Role receiver, Label label) {
    return pack(ordinal(sender) << 16U | ordinal(receiver), ordinal(label));
  }

  IntegerMap<std::uint64_t, std::vector<std::size_t>> positions_;
};

}  // namespace lc
