#pragma once

#include <cstdint>
#include <string_view>

namespace lc {

/// Starts a comment that lightcheck reads, and other tools do not.
inline constexpr std::string_view kDirective = "// @lightcheck ";

/// The label by which a role learns that another has failed.
inline constexpr std::string_view kCrash = "crash";

enum class Dialect : std::uint8_t { ScribbleJava, Nuscr };

/// Release 0.1.0 used `connect` and `new` to spell calls, so in its files they mean nothing of
/// their own.
enum class Writer : std::uint8_t { Release1, Other };

constexpr std::string_view tool_of(Dialect dialect) {
  return dialect == Dialect::Nuscr ? "nuscr" : "scribble-java";
}

}  // namespace lc
