#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/load.hpp"
#include "regression/pairing.hpp"
#include "regression/protocol_change.hpp"

namespace lc {

struct DiffOptions {
  OldAndNew<LoadOptions> load;
  /// Compare only protocols of this name, and let a file have none.
  std::optional<std::string> only;
  std::optional<std::uint64_t> max_states;
  /// Hears what reading each protocol had to say.
  std::function<void(Version, const Remarks&)> on_reading;
};

/// Pairs the protocols by name, or whatever their names if each version has one.
std::vector<ProtocolChange> compare_files(const FilePair& pair, const DiffOptions& options);

}  // namespace lc
