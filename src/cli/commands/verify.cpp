#include "cli/file_checking.hpp"

namespace lc::cli {
namespace {

class VerifyCommand : public FileCheckingCommand {
 public:
  Help help() const override {
    return {
        "verify",
        "Check the properties on your own protocols",
        {"lightcheck verify examples/gift.scr", "lightcheck verify protocols/ --junit report.xml",
         "lightcheck verify examples/stranded.lgt --property projectable --dot stranded.dot"}};
  }

 private:
  VerifyOptions::Headers headers(bool /*algorithm_was_named*/) const override {
    return VerifyOptions::Headers::Ignore;
  }
};

}  // namespace

std::unique_ptr<Command> make_verify_command() { return std::make_unique<VerifyCommand>(); }

}  // namespace lc::cli
