#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "scribble/reading/origin.hpp"

namespace lc::scribble {

/// What a graph is wanted for.
enum class Sites : std::uint8_t {
  /// It has the sites and the `rec`s of the tree, and so its traces under every semantics.
  Found,
  /// It has none, and each state once: for `strict`, for the roles' machines, and to unfold.
  Ignored
};

/// A protocol's graph, which is linear in its inlined text for each session. Adds to `warnings`.
/// Throws Refusal for what no graph can say.
Lowered lower(const std::shared_ptr<Program>& program, ProtocolId entry, Writer writer, Sites sites,
              std::vector<Warning>& warnings);

}  // namespace lc::scribble
