#pragma once

#include <string>
#include <tl/expected.hpp>
#include <utility>

namespace lc {

/// Why a job could not be done. The message is ready to be shown to the user.
struct Error {
  enum class Blame { Input, Tool };
  Blame blame = Blame::Input;
  std::string message;
  /// The message opens with `file:line:column: error:`, as a compiler's would.
  bool starts_with_place = false;
};

template <class Value>
using Result = tl::expected<Value, Error>;

inline tl::unexpected<Error> bad_input(std::string message) {
  return tl::unexpected<Error>({Error::Blame::Input, std::move(message)});
}

inline tl::unexpected<Error> tool_failure(std::string message) {
  return tl::unexpected<Error>({Error::Blame::Tool, std::move(message)});
}

template <class Value>
tl::unexpected<Error> pass_on(const Result<Value>& failed) {
  return tl::unexpected<Error>(failed.error());
}

}  // namespace lc
