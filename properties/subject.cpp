#include "properties/subject.hpp"

#include "lightening/safe.hpp"

namespace lc {
namespace {

class PaperSubject : public Subject, Steps {
 public:
  std::optional<Breakdown> lighten(const Analysed& input, Analysed& output) override {
    full_.lighten(input, output.edit());
    return std::nullopt;
  }
  Steps* steps() override { return this; }

 private:
  void step(const Analysed& input, NodeId site, Protocol& output) override {
    definitions_.step(input.protocol(), site, output);
  }
  void remove_role(const Analysed& input, Role role, Protocol& output) override {
    definitions_.remove_role(input.protocol(), role, output);
  }
  Tally<Clause> take_clauses_fired() override { return definitions_.take_clauses_fired(); }

  Definitions definitions_;
  FullLightening full_;
};

class SafeSubject : public Subject {
 public:
  std::optional<Breakdown> lighten(const Analysed& input, Analysed& output) override {
    safe_.lighten(input, output);
    return std::nullopt;
  }

 private:
  SafeLightening safe_;
};

}  // namespace

std::unique_ptr<Subject> make_subject(Algorithm algorithm) {
  if (algorithm == Algorithm::Safe) return std::make_unique<SafeSubject>();
  return std::make_unique<PaperSubject>();
}

}  // namespace lc
