#pragma once

#include <functional>
#include <optional>

#include "core/syntax/analysed.hpp"

namespace lc {

/// One way of simplifying a protocol, at each of `count` places. A result may be ill-formed.
struct Reduction {
  std::size_t count;
  std::function<std::optional<Protocol>(std::size_t place)> apply;
};

/// The boldest first. Each result is strictly simpler, so shrinking ends. `input` must outlive
/// them.
std::vector<Reduction> reductions_of(const Analysed& input);

}  // namespace lc
