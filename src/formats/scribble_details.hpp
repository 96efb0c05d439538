#pragma once

#include <cstdint>
#include <string_view>

namespace lc {

/// The sorts of a `sig` message and of a `connect` without payload, neither of which is a signal.
inline constexpr std::string_view kSigSort = "sig";
inline constexpr std::string_view kConnectSort = "connect";
/// Starts a comment that lightcheck reads, and other tools do not.
inline constexpr std::string_view kDirective = "// @lightcheck ";

enum class Dialect : std::uint8_t { ScribbleJava, Nuscr };

constexpr std::string_view tool_of(Dialect dialect) {
  return dialect == Dialect::Nuscr ? "nuscr" : "scribble-java";
}

}  // namespace lc
