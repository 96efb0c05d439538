#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "scribble/reading/options.hpp"
#include "scribble/reading/origin.hpp"

namespace lc::scribble {

/// A protocol's graph, which is linear in its inlined text for each session. Adds to `warnings`.
/// Throws Refusal for what no graph can say.
Lowered lower(const std::shared_ptr<Program>& program, ProtocolId entry, Writer writer, Sites sites,
              std::vector<Warning>& warnings);

}  // namespace lc::scribble
