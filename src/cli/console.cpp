#include "cli/console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <iostream>
#include <mutex>

#include "formats/encoding.hpp"

namespace lc::cli {
namespace {

// Spaces, not escape codes, so that any terminal will do.
void replace_progress_line(const std::string& text, bool is_progress) {
  static std::mutex mutex;
  static std::size_t shown = 0;
  const std::scoped_lock lock(mutex);
  if (shown > 0) std::cerr << '\r' + std::string(shown, ' ') + '\r';
  std::cerr << text;
  shown = is_progress ? text.size() : 0;
}

}  // namespace

void say(const std::string& line) { replace_progress_line(printable(line) + '\n', false); }

void say_error(const Error& error) {
  // A message that starts with a place stays as it is, for editors to follow.
  const bool has_place = error.message.find(": error: ") != std::string::npos;
  say(has_place ? error.message : "lightcheck: error: " + error.message);
}

Progress::Progress(std::optional<std::uint64_t> total) : total_(total) {}
Progress::~Progress() { replace_progress_line("", false); }

Observer Progress::observer() {
  if (isatty(STDERR_FILENO) == 0) return {say, {}};
  return {say, [this](std::uint64_t done) { show(done); }};
}

void Progress::show(std::uint64_t done) {
  constexpr double kInterval = 0.2;
  const double now = stopwatch_.seconds();
  if (now - last_shown_ < kInterval) return;
  last_shown_ = now;
  replace_progress_line(
      fmt::format("{}{} cases, {:.0f} a second", done, total_ ? fmt::format(" of {}", *total_) : "",
                  static_cast<double>(done) / now),
      true);
}

}  // namespace lc::cli
