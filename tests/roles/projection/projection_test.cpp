#include <fmt/format.h>

#include <set>

#include "roles/projection/projectability.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

std::string behaviour_of(const std::string& text, const std::string& role) {
  const Analysed input = lgt(text);
  std::string spelled;
  Projection().survey(
      input, input.protocol().names().roles.find(role), [&](const Projection::Finding& finding) {
        spelled += finding.failure ? describe(*finding.failure)
                                   : spell_local_type(*finding.behaviour, input.protocol()) + '\n';
      });
  return spelled;
}

TEST(Projection, AgreesWithTheReference) {
  for (const nlohmann::json& reference : reference_cases("lightening.jsonl")) {
    EXPECT_EQ(projectable(lgt(reference["input"])), reference["projectable"]) << reference["input"];
  }
  for (const nlohmann::json& reference : reference_cases("safe.jsonl")) {
    const Analysed input = lgt(reference["input"]);
    EXPECT_TRUE(projectable(input)) << reference["input"];
    EXPECT_EQ(projectable(lightened(input)), reference["paper_result_projectable"])
        << reference["input"];
  }
}

TEST(Projection, MergesAcrossRounds) {
  const std::string text = "rec t. a -> b : m(). c -> a : { l(). a -> b : u(). t, r(). t }";
  EXPECT_TRUE(projectable(lgt(text)));
  EXPECT_EQ(behaviour_of(text, "b"), "X1 where X1 = a ? m(). X2; X2 = a ? { m(). X2, u(). X1 }\n");
}

TEST(Projection, ExplainsARoleThatIsNotToldOfTheExit) {
  EXPECT_EQ(behaviour_of("rec t. a -> b : { go(). b -> c : v(). t, stop(). end }", "c"),
            "in main, role c cannot tell these two traces apart:\n"
            "  after a->b:go()\n    it must receive v() from b\n  after a->b:stop()\n    it must "
            "do nothing more\n");
}

TEST(Projection, EndsTheSessionAtACallForAllButTheOpener) {
  const std::string text = "m = a->b:{p. call x, q. end} x = call y y = rec t. b->c:r. t";
  EXPECT_EQ(behaviour_of(text, "a"), "b ! { p(). end, q(). end }\n");
  EXPECT_EQ(behaviour_of(text, "b"),
            "a ? { p(). open x, q(). end }\nopen y\nX1 where X1 = c ! r(). X1\n");
  EXPECT_FALSE(projectable(lgt("m = a->b:{p. call x, q. call y} x = c->a:r. end y = c->a:r. end")));
}

TEST(Projection, IsInconclusiveAtItsBound) {
  // c cannot tell how far into the run of x it is, so its sets grow with the run.
  std::string text = "m = rec t. a->b:{p. a->c:x. t, q. a->c:y. t, r. a->c:x. ";
  text += repeated("a->c:{y. t, x. ", 300) + "t" + repeated("}", 300) + "}";
  EXPECT_EQ(Projection(1).decide(lgt(text)), Projectability::Inconclusive);
  EXPECT_EQ(Projection().decide(lgt(text)), Projectability::Projectable);
}

/// The definition, with no regard for cost.
class NaiveProjection {
 public:
  NaiveProjection(const Session& session, Role role)
      : session_(session), terms_(*session.terms), role_(role) {}

  bool holds() const {
    std::set<Points> seen;
    for (std::vector<Points> work{{session_.root}}; !work.empty();) {
      const Points points = closure(work.back());
      work.pop_back();
      if (!seen.insert(points).second) continue;
      std::map<Label, Points> successors;
      if (!has_one_kind_of_duty(points, successors)) return false;
      for (const auto& [label, next] : successors) work.push_back(next);
    }
    return true;
  }

 private:
  using Points = std::set<NodeId>;

  Points closure(Points points) const {
    for (std::size_t before = 0; std::exchange(before, points.size()) != points.size();) {
      for (const NodeId point : Points(points)) {
        if (terms_[point].is(Kind::Variable)) points.insert(session_.binder(point));
        if (session_.is_own(point, role_)) continue;
        for (const NodeId child : terms_.children(point)) points.insert(child);
      }
    }
    return points;
  }

  bool has_one_kind_of_duty(const Points& points, std::map<Label, Points>& successors) const {
    const auto is_own = [&](NodeId point) { return session_.is_own(point, role_); };
    std::set<std::tuple<Duty::Type, Role, DeclId, std::set<Label>>> kinds;
    std::map<Label, Sort> sorts;
    for (const NodeId point : points) {
      if (!is_own(point) && std::ranges::any_of(closure({point}), is_own)) continue;
      const Duty duty = duty_at(session_, point, role_);
      std::set<Label> sent;
      for (const NodeId branch : terms_.children(point)) {
        if (!is_own(point)) break;
        const Message message = terms_[branch].message();
        if (sorts.emplace(message.label, message.sort).first->second != message.sort) return false;
        if (duty.type == Duty::Type::Send) sent.insert(message.label);
        successors[message.label].insert(branch);
      }
      kinds.emplace(duty.type, duty.peer, duty.opened, sent);
    }
    return kinds.size() == 1;
  }

  Session session_;
  const Terms& terms_;
  Role role_;
};

TEST(Projection, AgreesWithTheDefinitionAndItsWitnessesReplay) {
  std::array<int, 2> verdicts{};
  for_each_case({.size = 8, .roles = 3}, 2000, [&](const Analysed& input) {
    Openers openers;
    find_openers(input, openers);
    Projection().survey(input, std::nullopt, [&](const Projection::Finding& finding) {
      const NodeId root = input.protocol().root(finding.declaration);
      EXPECT_EQ(!finding.failure,
                NaiveProjection({&input.protocol(), &input.links(), &openers, root}, finding.role)
                    .holds());
      ++verdicts[finding.failure ? 0 : 1];
      if (!finding.failure) return;
      Lts lts(input, Semantics::Strict);
      for (const Stranding::Case& each : finding.failure->cases)
        EXPECT_TRUE(replay(lts, each.trace, root).accepted);
      EXPECT_NE(finding.failure->cases[0].duty, finding.failure->cases[1].duty);
    });
  });
  EXPECT_THAT(verdicts, testing::Each(testing::Gt(500)));
}

TEST(Projection, AWideServerLoopNeedsNoMoreThanItsFreeVisits) {
  std::string branches;
  for (int k = 0; k < 5000; ++k) branches += fmt::format("op{0}(int). b -> c : f{0}(int). t, ", k);
  EXPECT_EQ(Projection(1).decide(lgt("rec t. a -> b : {" + branches + "}")),
            Projectability::Projectable);
}

}  // namespace
}  // namespace lc
