#include "base/text/encoding.hpp"
#include "base/text/file_writing.hpp"
#include "base/text/files.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

std::string as_utf16(std::u16string_view text, bool little_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(little_endian ? unit : unit >> 8U);
    bytes += static_cast<char>(little_endian ? unit >> 8U : unit);
  }
  return bytes;
}

TEST(Encoding, EveryWayOfSavingGivesTheCleanResult) {
  const std::vector<std::string> variants = {"\xEF\xBB\xBF// c\r\ncafé -> b : p. end\r\n",
                                             "// c\rcafé\t->\u00A0b : p. end",
                                             "// c\ncaf\xE9 ->\240b : p. end",
                                             "cafe\u0301 -> b : p. end\x1A",
                                             as_utf16(u"\uFEFFcafé -> b : p. end", true),
                                             as_utf16(u"\uFEFFcafé -> b : p. end", false),
                                             as_utf16(u"café -> b : p. end", true),
                                             as_utf16(u"café -> b : p. end", false)};
  for (const std::string& bytes : variants)
    EXPECT_EQ(one_line(lgt(bytes).protocol()), "main = café -> b : p(). end");
}

TEST(Encoding, LinesAreCountedWhateverEndsThem) {
  for (const char* const text : {"\n\n?", "\r\n\r\n?", "\r\r?"})
    EXPECT_THAT(lgt_error(text), HasSubstr("f.lgt:3:1"));
}

TEST(Encoding, WhatIsAmbiguousOrBinaryIsNamed) {
  EXPECT_THAT(lgt_error("café -> caf\xE9 : p. end"), HasSubstr("mixes UTF-8"));
  EXPECT_THAT(lgt_error(std::string("\x7F"
                                    "ELF\x02\x01\0\0\0\0",
                                    10)),
              HasSubstr("binary"));
  EXPECT_THAT(lgt_error("\xFF\xFE"
                        "e"),
              HasSubstr("UTF-16"));
}

TEST(Files, AFolderAndAFullDiskAreClearErrors) {
  EXPECT_THAT(read_bytes(source_path("src")).error().message, HasSubstr("is a folder"));
  const Result<void> written = write_file("/dev/full", "text");
  ASSERT_FALSE(written);
  EXPECT_EQ(written.error().blame, Error::Blame::Tool);
  EXPECT_THAT(written.error().message, HasSubstr("No space"));
}

}  // namespace
}  // namespace lc
