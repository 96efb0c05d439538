#pragma once

#include <functional>
#include <optional>

#include "roles/projection/stranding.hpp"

namespace lc {

/// Projects every declaration that the entry reaches. Reusable between cases.
class Projection {
 public:
  explicit Projection(std::uint64_t bound = kDefaultProjectionBound) : bound_(bound) {}

  /// Stops at the first role that fails.
  Projectability decide(const Graph& input);
  /// Why the last `decide`, on the same input, said unprojectable.
  Stranding last_failure(const Graph& input) const;

  /// What was found for one role in one declaration. Neither is set if the bound was hit.
  struct Finding {
    DeclId declaration;
    Role role;
    const RoleMachine* behaviour;
    std::optional<Stranding> failure;
  };
  /// Each explanation may be as long as the protocol, so a survey stops after this many.
  static constexpr std::size_t kMostFailures = 100;
  /// While a survey reports a failure: all that the role may do. False if the bound was hit.
  bool build_failed(Role role, RoleMachine& machine) {
    return projector_.build(role, bound_, machine);
  }
  /// Reports each role that takes part, or only `only_role`.
  Projectability survey(const Graph& input, std::optional<Role> only_role,
                        const std::function<void(const Finding&)>& report);

 private:
  void prepare(const Graph& input, DeclId decl);

  Stranding explain(const Graph& input, Role role);

  std::uint64_t bound_;
  Openers openers_;
  Projector projector_;
  Session session_{};
  Role failed_role_ = Role::None;
};

}  // namespace lc
