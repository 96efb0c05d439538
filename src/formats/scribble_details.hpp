#pragma once

#include <array>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace lc {

/// The sorts of a `sig` message and of a `connect` without payload, neither of which is a signal.
inline constexpr std::string_view kSigSort = "sig";
inline constexpr std::string_view kConnectSort = "connect";
/// Starts a comment that lightcheck reads, and other tools do not.
inline constexpr std::string_view kDirective = "// @lightcheck ";

/// What a Scribble file says that a global type cannot hold, kept for writing Scribble again.
struct ScribbleDetails {
  /// Sender, receiver, label and sort.
  using MessageKey = std::array<std::string, 4>;

  /// The text of each `data` or `sig` declaration, after that word, by the name that it declares.
  std::map<std::string, std::string, std::less<>> types;
  std::map<std::string, std::string, std::less<>> sigs;
  /// As the message's first occurrence has them. An empty name is none.
  std::map<MessageKey, std::vector<std::string>> payload_names;
};

}  // namespace lc
