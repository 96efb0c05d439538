#pragma once

#include "campaign/search/findings.hpp"
#include "support/interrupt.hpp"
#include "support/stopwatch.hpp"

namespace lc::cli {

/// A line on standard error, in place of any progress line. Any thread may call it.
void say(const std::string& line);
void say_error(const Error& error);

/// Shows progress while it lives, if standard error is a terminal.
class Progress {
 public:
  explicit Progress(std::optional<std::uint64_t> total = std::nullopt);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();
  Observer observer();

 private:
  void show(std::uint64_t done);

  std::optional<std::uint64_t> total_;
  Stopwatch stopwatch_;
  double last_shown_ = 0;
};

}  // namespace lc::cli
