#include "tests/support/subjects.hpp"

#include "core/lgt/lgt_reader.hpp"
#include "core/lgt/lgt_writer.hpp"

namespace lc {
namespace {

class AnsweringSubject : public Subject {
 public:
  AnsweringSubject(Answering answer, bool has_steps)
      : answer_(std::move(answer)), has_steps_(has_steps) {}
  bool has_steps() const override { return has_steps_; }

 private:
  std::optional<Breakdown> answer(const Request& request, Analysed& output) override {
    return answer_(request, output);
  }

  Answering answer_;
  bool has_steps_;
};

}  // namespace

Implementation answering(Answering answer, bool has_steps) {
  return {.make = [answer = std::move(answer),
                   has_steps] { return std::make_unique<AnsweringSubject>(answer, has_steps); },
          .name = "a test's function",
          .has_steps = has_steps};
}

Implementation ours_with(std::function<std::string(const Request&, std::string)> change,
                         bool has_steps) {
  return answering(
      [change = std::move(change)](const Request& request, Analysed& output) {
        row_of(Algorithm::Paper).make()->apply(request, output);
        const std::string text = change(request, to_lgt(output.protocol(), Layout::OneLine));
        output.edit() = make_source(text, "output").and_then(parse_lgt).value();
        return std::nullopt;
      },
      has_steps);
}

}  // namespace lc
