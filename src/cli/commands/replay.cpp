#include "cli/file_checking.hpp"

namespace lc::cli {
namespace {

class ReplayCommand : public FileCheckingCommand {
 public:
  Help help() const override {
    return {
        "replay",
        "Check saved counterexamples again, as their headers say",
        {"lightcheck replay failures/", "lightcheck replay failures/ --under-test './my-lighten'"}};
  }

 private:
  VerifyOptions::Headers headers(const PlanOptions& given) const override {
    using enum VerifyOptions::Headers;
    if (given.names_an_algorithm()) return TakeProperty;
    return given.names_a_command() ? TakePropertyAndContract : TakePropertyAndSubject;
  }
};

}  // namespace

std::unique_ptr<Command> make_replay_command() { return std::make_unique<ReplayCommand>(); }

}  // namespace lc::cli
