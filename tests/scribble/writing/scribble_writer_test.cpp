#include <sstream>

#include "api/arbitrary.hpp"
#include "base/text/files.hpp"
#include "formats/loading/load.hpp"
#include "generators/names.hpp"
#include "scribble/writing/scribble_writer.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

std::pair<std::string, std::vector<std::string>> as_scribble(const Analysed& input,
                                                             Dialect dialect) {
  std::ostringstream out;
  std::vector<std::string> warnings =
      write_scribble(input, {dialect, "gift_lightened"}, out).warnings;
  return {out.str(), std::move(warnings)};
}

/// The words from the first protocol on, whatever the layout.
std::string protocol_words(const std::string& text) {
  std::istringstream in(text.substr(text.find("protocol")));
  std::string words;
  for (std::string word; in >> word;) words += word + ' ';
  return words;
}

TEST(ScribbleWriter, KeepsNuscrsCallsWhereTheyAreFaithful) {
  const std::filesystem::path sample = source_path("tests/data/gift_lightened.nuscr");
  const auto [text, warnings] = as_scribble(load_protocol(sample).value().protocol, Dialect::Nuscr);
  EXPECT_EQ(protocol_words(text), protocol_words(read_bytes(sample).value()));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST(ScribbleWriter, DeclaresPayloadTypesForScribbleJava) {
  EXPECT_THAT(
      as_scribble(lgt("a->b:p(\"int, Date\"). end"), Dialect::ScribbleJava).first,
      testing::AllOf(HasSubstr("as int;"), HasSubstr("as Date;"), HasSubstr("p(int, Date)")));
}

TEST(ScribbleWriter, OtherwiseWritesEachSessionAsAProtocolOfItsOwn) {
  for (const Dialect dialect : {Dialect::Nuscr, Dialect::ScribbleJava}) {
    const auto [text, warnings] =
        as_scribble(lgt("m = a->b:p. call x x = c->b:r. call y y = end"), dialect);
    EXPECT_EQ(protocol_words(text),
              "protocol m(role a, role b) { p() from a to b; // @lightcheck call x at c } "
              "global protocol x(role c, role b) { r() from c to b; // @lightcheck call y } " +
                  std::string(dialect == Dialect::Nuscr
                                  ? "global protocol y(role lcx_nobody) { } "
                                  : "// @lightcheck global protocol y() { // @lightcheck } "));
    EXPECT_THAT(warnings, IsEmpty());
  }
}

/// The same ids, spelled as badly as possible.
std::shared_ptr<Vocabulary> odd_vocabulary(std::size_t shift) {
  const std::vector<std::string> odd = {"",     "end",        "rec",      "choice", "a b",  "1",
                                        "é",    "e\u0301",    "名",       "x'",     "\"\\", "\n",
                                        "lcx_", "lcx_a_20_b", "int, str", "(*",     "//",   "μt",
                                        "from", "role",       "_",        "a.b",    "calls"};
  const auto name = [&](std::size_t k) {
    return odd[(k + shift) % odd.size()] + (k < odd.size() ? "" : std::to_string(k));
  };
  auto names = std::make_shared<Vocabulary>();
  for (std::size_t k = 0; k < kGeneratedLabels; ++k) {
    names->roles.intern(name(k));
    names->labels.intern(name(k));
    names->sorts.intern(name(k));
    names->variables.intern(name(k));
    names->declarations.intern(name(k));
  }
  return names;
}

RC_GTEST_PROP(TextFormats, KeepTheProtocolEvenWithOddNames, ()) {
  Protocol protocol = *arbitrary_protocol();
  if (*rc::gen::arbitrary<bool>())
    protocol.set_names(odd_vocabulary(*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, 23))));
  const Analysed input = analysed(protocol);
  RC_ASSERT(equivalent(input, lgt(to_lgt(protocol)), Semantics::Strict));
  for (const Dialect dialect : {Dialect::Nuscr, Dialect::ScribbleJava}) {
    const Result<Loaded> again =
        load_protocol(make_source(as_scribble(input, dialect).first, "written").value(), "-", {});
    if (!again) RC_FAIL(again.error().message);
    RC_ASSERT(again->warnings.empty());
    for (const Semantics semantics : {Semantics::Strict, Semantics::Unfold, Semantics::Paper}) {
      RC_ASSERT(equivalent(input, again->protocol, semantics));
    }
    RC_ASSERT(projectable(input) == projectable(again->protocol));
  }
}

}  // namespace
}  // namespace lc
