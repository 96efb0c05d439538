#pragma once

#include <functional>
#include <optional>

#include "projection/stranding.hpp"

namespace lc {

/// Projects every declaration that the entry reaches. Reusable between cases.
class Projection {
 public:
  explicit Projection(std::uint64_t bound = kDefaultProjectionBound) : bound_(bound) {}

  /// Stops at the first role that fails.
  Projectability decide(const Analysed& input);
  /// Why the last `decide`, on the same input, said unprojectable.
  Stranding last_failure(const Analysed& input) const;

  /// What was found for one role in one declaration. Neither is set if the bound was hit.
  struct Finding {
    DeclId declaration;
    Role role;
    const LocalType* behaviour;
    std::optional<Stranding> failure;
  };
  /// Each explanation may be as long as the protocol, so a survey stops after this many.
  static constexpr std::size_t kMostFailures = 100;
  /// Reports each role that takes part, or only `only_role`.
  Projectability survey(const Analysed& input, std::optional<Role> only_role,
                        const std::function<void(const Finding&)>& report);

 private:
  void prepare(const Analysed& input, DeclId decl);

  std::uint64_t bound_;
  Openers openers_;
  Projector projector_;
  Session session_{};
  Role failed_role_ = Role::None;
};

}  // namespace lc
