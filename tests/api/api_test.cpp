#include <lightcheck/generators.hpp>
#include <lightcheck/lighten.hpp>
#include <lightcheck/properties.hpp>

#include "tests/support/helpers.hpp"

namespace lc {
namespace {

namespace api = lightcheck;

api::Protocol parsed(const std::string& text) { return std::get<api::Protocol>(api::parse(text)); }

RC_GTEST_PROP(Api, OurLighteningPassesItsOwnCheck, (const api::Protocol& input)) {
  RC_ASSERT(api::check(input, api::lighten).holds());
  RC_ASSERT(to_string(parsed(to_string(input))) == to_string(input));
}

RC_GTEST_PROP(Api, SafeLighteningKeepsProjectability, ()) {
  const auto safely = [](const api::Protocol& input) {
    return api::lighten_safely(input).value_or(api::Protocol());
  };
  RC_ASSERT(api::check(*api::protocols({.projectable = true}), safely, {api::Property::Projectable})
                .holds());
}

TEST(Api, NamesThePropertyThatAFunctionBreaks) {
  const api::Protocol input = parsed("a->b:p. a->b:q(int). end");
  const auto verdict_for = [&](const api::Type& body) {
    return api::check(input,
                      [&](const api::Protocol&) {
                        return api::Protocol{{{"main", body}}};
                      })
        .property;
  };
  EXPECT_EQ(verdict_for(api::Type::end()), "soundness");
  EXPECT_EQ(verdict_for(input.declarations[0].body), "complete");
  EXPECT_EQ(verdict_for(api::Type::call("nowhere")), "well-formed");
  EXPECT_EQ(verdict_for(input.declarations[0].body.branches()[0].next), "");
  EXPECT_EQ(
      api::check(input,
                 [](const api::Protocol&) -> api::Protocol { throw std::runtime_error("no"); })
          .property,
      "runs");
}

TEST(Api, ReturnsAParseErrorAsAValue) {
  EXPECT_THAT(std::get<api::ParseError>(api::parse("a -> a : p. end")).message,
              HasSubstr("sends to itself"));
}

TEST(Api, DoesNotRecurseOnADeepType) {
  api::Type type;
  for (int i = 0; i < 300'000; ++i) type = api::Type::interaction("a", "b", {{"p", "int", type}});
  EXPECT_EQ(api::size(api::lighten({{{"main", type}}})), 300'000);
}

}  // namespace
}  // namespace lc
