#pragma once

#include <functional>
#include <optional>

#include "core/semantics/lts.hpp"

namespace lc {

/// Receives the reachable part of an LTS, with states numbered from 0, the initial one.
struct TransitionSink {
  std::function<void(std::size_t states, std::size_t transitions)> begin;
  /// A silent move has no action.
  std::function<void(std::size_t from, const std::optional<Action>& action, std::size_t to)> add;
};

void list_transitions(const Lts& lts, const TransitionSink& sink);

}  // namespace lc
