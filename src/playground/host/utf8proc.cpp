// The five functions of utf8proc that we call, on the Unicode tables that a browser already has.

#include <utf8proc.h>

#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <cuchar>
#include <cwchar>

#include "playground/host/imports.hpp"

namespace {

// The C library then reads and writes UTF-8.
[[maybe_unused]] const char* const kLocale = std::setlocale(LC_CTYPE, "C.UTF-8");

}  // namespace

utf8proc_ssize_t utf8proc_iterate(const utf8proc_uint8_t* str, utf8proc_ssize_t strlen,
                                  utf8proc_int32_t* codepoint_ref) {
  char32_t code = 0;
  std::mbstate_t state{};
  const auto size = static_cast<std::size_t>(strlen);
  const std::size_t bytes = std::mbrtoc32(&code, reinterpret_cast<const char*>(str), size, &state);
  if (bytes > size) return UTF8PROC_ERROR_INVALIDUTF8;
  *codepoint_ref = static_cast<utf8proc_int32_t>(code);
  // mbrtoc32 counts no byte for U+0000.
  return std::max<utf8proc_ssize_t>(static_cast<utf8proc_ssize_t>(bytes), 1);
}

utf8proc_ssize_t utf8proc_encode_char(utf8proc_int32_t codepoint, utf8proc_uint8_t* dst) {
  std::mbstate_t state{};
  const std::size_t bytes =
      std::c32rtomb(reinterpret_cast<char*>(dst), static_cast<char32_t>(codepoint), &state);
  return std::max<utf8proc_ssize_t>(static_cast<utf8proc_ssize_t>(bytes), 0);
}

int utf8proc_charwidth(utf8proc_int32_t codepoint) {
  return std::max(wcwidth(static_cast<wchar_t>(codepoint)), 0);
}

utf8proc_category_t utf8proc_category(utf8proc_int32_t codepoint) {
  return static_cast<utf8proc_category_t>(host_category(codepoint));
}

// We only ever ask it to compose.
utf8proc_ssize_t utf8proc_map(const utf8proc_uint8_t* str, utf8proc_ssize_t strlen,
                              utf8proc_uint8_t** dstptr, utf8proc_option_t /*options*/) {
  host_compose(reinterpret_cast<const char*>(str), static_cast<std::size_t>(strlen));
  const std::size_t size = host_text_size();
  *dstptr = static_cast<utf8proc_uint8_t*>(std::malloc(size + 1));
  if (*dstptr == nullptr) return UTF8PROC_ERROR_NOMEM;
  host_copy_text(reinterpret_cast<char*>(*dstptr));
  return static_cast<utf8proc_ssize_t>(size);
}
