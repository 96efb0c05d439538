#include "harness/engine/test_plan.hpp"
#include "harness/external/protocol_json.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

class FixedProjection : public ProjectionSubject {
 public:
  explicit FixedProjection(std::string text) : text_(std::move(text)) {}
  std::optional<Breakdown> project(const Protocol& /*input*/,
                                   const std::vector<std::string>& /*roles*/,
                                   ProjectionAnswer& given) override {
    JsonText json;
    given = json.read(text_).and_then([&] { return projection_from_json(json); }).value();
    return std::nullopt;
  }

 private:
  std::string text_;
};

std::vector<Failure> failures_of_projection(const std::string& input, const std::string& answer) {
  const TestPlan plan{
      .external = Implementation{.make = [=] { return std::make_unique<FixedProjection>(answer); },
                                 .name = "fixed",
                                 .projects = true}};
  return plan.make_checker().check({lgt(input)}).failures;
}

TEST(Projections, FailJustWhatTheReferenceCasesSay) {
  const std::vector<nlohmann::json> cases = reference_cases("projection.jsonl");
  EXPECT_EQ(cases.size(), 300);
  for (const nlohmann::json& each : cases) {
    const std::vector<Failure> failures =
        failures_of_projection(each["input"], each["answer"].dump());
    EXPECT_EQ(failures.empty() ? nlohmann::json() : nlohmann::json(failures.front().property),
              each["fails"])
        << each["input"];
  }
}

TEST(Projections, AreToldWhatKindOfDutyTheyMiss) {
  const auto kind_for = [](const std::string& a, const std::string& b) {
    std::string answer = R"({"locals":{"a":)";
    append_json_protocol(lgt(a).protocol(), answer);
    append_json_protocol(lgt(b).protocol(), answer += R"(,"b":)");
    const std::vector<Failure> failures = failures_of_projection("a->b:p. end", answer + "}}");
    return failures.empty() ? "" : failures.front().witness.kind;
  };
  const std::string right = "a->b:p. end";
  EXPECT_EQ(kind_for(right, "a->b:{q. end, p. end}"), "");
  EXPECT_EQ(kind_for("a->b:{q. end, p. end}", right), "a send that is not due");
  EXPECT_EQ(kind_for("end", right), "a missing send");
  EXPECT_EQ(kind_for(right, "a->b:p(int). end"), "a missing receive");
  EXPECT_EQ(kind_for(right, "rec t. a->b:p. t"), "going on where the role is done");
  EXPECT_EQ(kind_for(right, "main = a->b:p. call k  k = call k"),
            "going on where the role is done");
}

TEST(Projections, MayNotCallFromAPlainType) {
  const std::string local =
      R"({"kind":"message","from":"a","to":"b","branches":[{"label":"p","sort":"unit","next":{"kind":"call","name":"main"}}]})";
  EXPECT_EQ(failures_of_projection("rec t. a->b:p. t",
                                   R"({"locals":{"a":)" + local + R"(,"b":)" + local + "}}")
                .at(0)
                .property,
            "well-formed");
}

}  // namespace
}  // namespace lc
