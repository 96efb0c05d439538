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
  VerifyOptions::Headers headers(bool algorithm_was_named) const override {
    return algorithm_was_named ? VerifyOptions::Headers::TakeProperty
                               : VerifyOptions::Headers::TakePropertyAndSubject;
  }
};

}  // namespace

std::unique_ptr<Command> make_replay_command() { return std::make_unique<ReplayCommand>(); }

}  // namespace lc::cli
