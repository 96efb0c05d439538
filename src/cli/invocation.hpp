#pragma once

#include <string>
#include <vector>

#include "cli/options.hpp"

namespace lc::cli {

/// A command as the user gave it, to be printed again for the cases that it did not get to.
class Invocation {
 public:
  explicit Invocation(std::string command = "") : command_(std::move(command)) {}

  void add(const Option& option, const std::vector<std::string>& values);
  void drop(const std::string& option);
  void set(const std::string& option, const std::string& value);

  /// What stands before and after the number of cases to skip, in a message for the user.
  struct Rest {
    std::string before;
    std::string after;

    std::string after_case(std::uint64_t done) const {
      return before + std::to_string(done) + after;
    }
  };
  /// `place` is where the part that was done is.
  Rest rest(const std::string& place) const;

 private:
  struct Given {
    std::string option;
    /// Each after a space, quoted for a shell.
    std::string words;
  };

  std::string command_;
  std::vector<Given> options_;
  std::string operands_;
};

}  // namespace lc::cli
