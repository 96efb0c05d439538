#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace lc {

/// Where a run tells the user what it is doing. Any member may be empty.
struct Observer {
  std::function<void(const std::string& line)> announce;
  /// How many cases or files are done, and what share of the run that is, if it can be told.
  std::function<void(std::uint64_t done, std::optional<double> share)> progress;
  /// What is being done, where there is nothing to count.
  std::function<void(const std::string& line)> activity{};

  void show(const std::string& line) const {
    if (activity) activity(line);
  }
  void say(const std::string& line) const {
    if (announce) announce(line);
  }
  void advance(std::uint64_t done, std::optional<double> share) const {
    if (progress) progress(done, share);
  }
};

}  // namespace lc
