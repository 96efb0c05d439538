#include "cli/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cmath>
#include <iostream>
#include <mutex>

#include "base/support/wording.hpp"
#include "base/text/encoding.hpp"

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

// A line that wraps could not be taken back.
std::string fitted_to_terminal(const std::string& line) {
  constexpr std::size_t kUsualWidth = 80;
  winsize size{};
  const bool is_known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return line.substr(0, (is_known ? size.ws_col : kUsualWidth) - 1);
}

}  // namespace

void say(const std::string& line) { replace_progress_line(printable(line) + '\n', false); }

void say_all(const Remarks& remarks) {
  for (const std::string& note : remarks.notes) say("note: " + note);
  for (const std::string& warning : remarks.warnings) say("warning: " + warning);
}

void say_error(const Error& error) {
  // A message that starts with a place stays as it is, for editors to follow.
  say(error.starts_with_place ? error.message : "lightcheck: error: " + error.message);
}

Progress::Progress(std::string unit) : unit_(std::move(unit)) {}
Progress::~Progress() { replace_progress_line("", false); }

Observer Progress::observer() {
  if (isatty(STDERR_FILENO) == 0) return {say, {}};
  return {say, [this](std::uint64_t done, std::optional<double> share) { show(done, share); },
          [this](const std::string& line) {
            if (is_due()) replace_progress_line(fitted_to_terminal(line), true);
          }};
}

bool Progress::is_due() {
  constexpr double kInterval = 0.2;
  if (stopwatch_.seconds() - last_shown_ < kInterval) return false;
  last_shown_ = stopwatch_.seconds();
  return true;
}

void Progress::show(std::uint64_t done, std::optional<double> share) {
  if (!is_due()) return;
  const double now = last_shown_;
  std::string line = count_of(done, unit_) + " done";
  if (share && *share > 0 && *share < 1) {
    line = fmt::format("{:.0f}%, about {} left; {}", std::floor(100 * *share),
                       duration_in_words(now * (1 - *share) / *share), line);
  }
  replace_progress_line(fitted_to_terminal(line), true);
}

}  // namespace lc::cli
