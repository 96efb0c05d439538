#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

// What the page does for the command. imports.js passes each call on to workers/host.ts. A text
// that comes back is kept there, until `take_text` fetches it.

extern "C" {

/// Starts the program that a shell command stands for, and gives its number.
int host_start(const char* command, std::size_t size);
/// Gives a `lc::Answered`, and keeps the answer or the error.
int host_ask(int program, const char* question, std::size_t size);
void host_stop(int program);

/// Keeps the text in normal form C.
void host_compose(const char* text, std::size_t size);
/// The index of its general category, in the order of `utf8proc_category_t`.
int host_category(std::int32_t code);

std::size_t host_text_size();
void host_copy_text(char* destination);
}

namespace lc {

enum class Answered : std::uint8_t { Line, Exception, Never };

inline std::string take_text() {
  std::string text(host_text_size(), '\0');
  host_copy_text(text.data());
  return text;
}

}  // namespace lc
