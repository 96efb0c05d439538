#pragma once

#include <optional>

#include "base/support/interrupt.hpp"
#include "base/support/result.hpp"
#include "base/support/stopwatch.hpp"
#include "base/text/source.hpp"
#include "harness/engine/observer.hpp"

namespace lc::cli {

/// A line on standard error, in place of any progress line. Any thread may call it.
void say(const std::string& line);
void say_error(const Error& error);

void say_all(const Remarks& remarks);

/// Shows progress while it lives, if standard error is a terminal.
class Progress {
 public:
  /// `unit` is what is counted: "case", say.
  explicit Progress(std::string unit);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  Observer observer();

 private:
  bool is_due();
  void show(std::uint64_t done, std::optional<double> share);

  std::string unit_;
  Stopwatch stopwatch_;
  double last_shown_ = 0;
};

}  // namespace lc::cli
