// However a correct program spells its answers, it holds.
#include "core/lgt/lgt_writer.hpp"
#include "generators/random.hpp"
#include "harness/external/json_text.hpp"
#include "harness/external/protocol_json.hpp"
#include "harness/subjects/stepping_subject.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/subjects.hpp"

namespace lc {
namespace {

using Tree = nlohmann::ordered_json;

/// Writes a protocol with other orders, fresh names and variables, which depend only on its text.
class Respelling {
 public:
  Respelling(const Protocol& input, const Protocol& output) : random_(digest_of(to_lgt(output))) {
    for (const DeclId decl : input.declarations().ids()) declared_.insert(input.name_of(decl));
    const std::string style = random_.one_of<std::string>({"l", "t", "", "main", "p", "fresh "});
    std::size_t number = random_.below(2);
    for (const DeclId decl : IdRange(input.declarations().limit(), output.declarations().limit())) {
      while (declared_.contains(style + std::to_string(number))) ++number;
      fresh_[output.name_of(decl)] = style + std::to_string(number++);
    }
    append_json_protocol(output, text_);
  }

  /// The declarations, with the first still first.
  Tree declarations() {
    Tree all = Tree::parse(text_, [&](int, Tree::parse_event_t event, Tree& value) {
      if (event == Tree::parse_event_t::object_end) respell(value);
      return true;
    });
    shuffle(all, 1);
    return all;
  }

 private:
  void shuffle(Tree& list, std::size_t first) {
    for (std::size_t left = list.size(); left > first + 1; --left)
      list[first + random_.below(left - first)].swap(list[left - 1]);
  }
  void respell(Tree& object) {
    const std::string kind = object.value("kind", "");
    if (kind == "message") shuffle(object["branches"], 0);
    if (kind == "rec" || kind == "var") {
      object["name"] = "X" + object.value("name", "");
    } else if (object.contains("name") && fresh_.contains(object["name"])) {
      object["name"] = fresh_[object["name"]];
    }
    Tree keys = Tree::array();
    for (const auto& member : object.items()) keys.push_back(member.key());
    shuffle(keys, 0);
    Tree reordered = Tree::object();
    for (const std::string key : keys) reordered[key] = std::move(object[key]);
    object = std::move(reordered);
  }

  Random random_;
  std::set<std::string> declared_;
  std::map<std::string, std::string> fresh_;
  std::string text_;
};

Protocol read_declarations(const Tree& all) {
  JsonText json;
  return json.read(all.dump()).and_then([&] { return protocol_from_json(json); }).value();
}

class RespellingSteps : public SteppingSubject {
  std::optional<Breakdown> ask(const Question& question, Protocol& pair) override {
    const Protocol& input = question.input.protocol();
    Protocol output;
    if (question.operation == Operation::Step) Definitions().step(input, question.site, output);
    if (question.operation != Operation::Step)
      Definitions().remove_role(input, question.role, output);

    std::set<std::string> others;
    for (const DeclId decl : input.declarations().ids()) others.insert(input.name_of(decl));
    Tree answer = Tree::array();
    for (Tree& decl : Respelling(input, output).declarations()) {
      if (decl["name"] == input.name_of(question.declaration)) answer.insert(answer.begin(), decl);
      if (!others.contains(decl["name"])) answer.push_back(std::move(decl));
    }
    pair = read_declarations(answer);
    return std::nullopt;
  }
};

void expect_it_holds(const TestPlan& plan) {
  Checker checker = plan.make_checker();
  const GeneratorOptions options{.size = 12,
                                 .projectable = plan.wants_projectable_inputs(),
                                 .favours_dismissals = plan.algorithm == Algorithm::Faithful,
                                 .hunts = true};
  for_each_case(options, 200, [&](const Analysed& input) {
    const CaseResult checked = checker.check({input});
    EXPECT_EQ(checked.failures.empty() ? "" : checked.failures.front().witness.reason, "");
    EXPECT_FALSE(checked.departure);
  });
}

TEST(Spelling, MeansNothingInAWholeLightening) {
  for (const Algorithm algorithm : {Algorithm::Paper, Algorithm::Safe, Algorithm::Faithful}) {
    const auto respelled = [algorithm](const Request& request, Analysed& output) {
      Analysed ours;
      std::optional<Breakdown> breakdown = row_of(algorithm).make()->apply(request, ours);
      output.edit() =
          read_declarations(Respelling(request.input.protocol(), ours.protocol()).declarations());
      return breakdown;
    };
    expect_it_holds({.algorithm = algorithm, .external = answering(respelled)});
  }
}

TEST(Spelling, MeansNothingInSingleSteps) {
  expect_it_holds(
      {.external = Implementation{.make = [] { return std::make_unique<RespellingSteps>(); },
                                  .name = "steps",
                                  .has_steps = true}});
}

}  // namespace
}  // namespace lc
