#pragma once

#include "core/syntax/terms.hpp"

namespace lc {

/// A set of roles in order of appearance, cleared in time proportional to its size.
class RoleCollector {
 public:
  /// Starts again with the roles that act from `first` to before `last`.
  const std::vector<Role>& collect(const Terms& terms, NodeId first, NodeId last) {
    clear();
    for (NodeId node = first; node < last; ++node) {
      if (!terms[node].is(Kind::Interaction)) continue;
      add(terms[node].sender());
      add(terms[node].receiver());
    }
    return roles_;
  }
  void add(Role role) {
    if (role != Role::None && !has(role)) insert(role);
  }
  bool has(Role role) const { return ordinal(role) < seen_.size() && seen_[role] != 0; }
  void clear() {
    for (const Role role : roles_) seen_[role] = 0;
    roles_.clear();
  }
  const std::vector<Role>& roles() const { return roles_; }

 private:
  [[gnu::noinline]] void insert(Role role) {
    if (seen_.size() <= ordinal(role)) seen_.resize(ordinal(role) + 1);
    seen_[role] = 1;
    roles_.push_back(role);
  }

  IdMap<Role, std::uint8_t> seen_;
  std::vector<Role> roles_;
};

}  // namespace lc
