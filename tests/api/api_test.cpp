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

api::Protocol safely(const api::Protocol& input) { return api::lighten_safely(input).value(); }
api::Protocol faithfully(const api::Protocol& input) {
  return api::lighten_faithfully(input).value();
}

RC_GTEST_PROP(Api, OurOwnLighteningsKeepTheirPromises, ()) {
  using enum api::Property;
  const api::Protocol input = *api::protocols({.projectable = true});
  RC_ASSERT(api::check(input, safely, {Projectable}).holds());
  RC_ASSERT(api::check(input, faithfully, {Projectable, Order, OnlyDismissals}).holds());
  RC_ASSERT(api::check(input, api::lighten, {AsDefined}).holds());
}

TEST(Api, EachLighteningGivesItsOwnResult) {
  const api::Protocol input = parsed("a->b:hi. a->b:{p. a->c:x(int). end, q. a->c:no. end}");
  const std::string tail = "a->b:{p. call l1, q. end} l1 = a->c:x(int). end";
  EXPECT_EQ(to_string(api::lighten(input)), to_string(parsed(tail)));
  EXPECT_EQ(to_string(safely(input)), to_string(parsed(tail)));
  EXPECT_EQ(to_string(faithfully(input)), to_string(parsed("a->b:hi. " + tail)));
  EXPECT_EQ(api::check(input, safely, {api::Property::OnlyDismissals}).property, "only-dismissals");
  EXPECT_EQ(api::check(parsed("a->b:p. b->a:q(int). end"), safely, {api::Property::Order}).property,
            "order");
  EXPECT_EQ(api::check(input, std::identity(), {api::Property::AsDefined}).property, "as-defined");
}

TEST(Api, ASkippedPropertyIsInconclusive) {
  const api::Protocol input = parsed("a->b:{p. a->c:x(int). end, q. end}");
  EXPECT_FALSE(api::lighten_faithfully(input));
  EXPECT_EQ(
      api::check(input, api::lighten, {api::Property::Soundness, api::Property::Order}).status,
      api::Verdict::Status::Inconclusive);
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

TEST(Api, ErasesNamedMessagesInsideLoopsOrSaysWhyNot) {
  const api::Protocol loop =
      parsed("rec t. c -> a : { bid(int). a -> s : notYet(). t, deal(). a -> s : ship(int). end }");
  EXPECT_EQ(size(std::get<api::Protocol>(api::erase(loop, {"a->s:notYet"}))), 2);
  EXPECT_THAT(std::get<api::Refusal>(api::erase(loop, {"ship"})).reason,
              testing::HasSubstr("without a->s:ship(int), s would not know"));
  EXPECT_THROW(api::erase(loop, {"deal"}), std::invalid_argument);
}

}  // namespace
}  // namespace lc
