#pragma once

#include <optional>
#include <string>
#include <utility>

namespace lc {

/// `LABEL` or `a->b:LABEL`, as `--keep` and `--erase` take it.
struct MessagePattern {
  /// As the user typed it.
  std::string text;
  /// Sender and receiver; nothing for any.
  std::optional<std::pair<std::string, std::string>> roles;
  std::string label;
};

}  // namespace lc
