#pragma once

#include <string>
#include <vector>

#include "diff/gate/file_change.hpp"

namespace lc {

/// Upgrade plans that no one order of the roles can follow, if roles of one name are one program.
struct UpgradeConflict {
  /// Positions among the changes.
  std::vector<std::size_t> changes;
  std::vector<std::string> roles;
};

std::vector<UpgradeConflict> find_upgrade_conflicts(const std::vector<ReportedChange>& changes);

}  // namespace lc
