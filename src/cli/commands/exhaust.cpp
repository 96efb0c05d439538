#include "cli/searching.hpp"
#include "generators/names.hpp"

namespace lc::cli {
namespace {

class ExhaustCommand : public SearchingCommand {
 public:
  Help help() const override {
    return {"exhaust",
            "Check the properties on every protocol up to a size",
            {"lightcheck exhaust --size 3",
             "lightcheck exhaust --size 4 --jumps 0 --property projectable"}};
  }

  void declare(Options& options) override {
    options.number("--size", bounds_.size, 1, kLargestEnumerated,
                   "The most interactions (default 3)");
    options.number("--roles", bounds_.roles, 2, std::uint64_t{2} * kLargestEnumerated,
                   "The most roles (default 3)");
    options.number("--width", bounds_.width, 1, kLargestEnumerated,
                   "The most branches in one interaction (default 2)");
    options.number("--labels", labels_, 1, kGeneratedLabels,
                   "The most labels in one protocol (default: --width)");
    options.number("--sorts", bounds_.sorts, 1, kGeneratedSorts,
                   "The number of sorts, unit included (default 2)");
    options.number("--jumps", bounds_.jumps, 0, kLargestEnumerated,
                   "The most calls and recursion variables in one protocol (default 1)");
    options.seconds("--time", search_.run.seconds, "Give up, as inconclusive, after this long");
    declare_no_calls(options, bounds_.no_calls);
    declare_search(options);
  }

  Result<Exit> run() override {
    bounds_.labels = labels_.value_or(bounds_.width);
    if (bounds_.labels < bounds_.width) return bad_input("--labels must be at least --width");
    if (const Result<void> prepared = prepare_search(); !prepared) return pass_on(prepared);
    bounds_.no_calls = bounds_.no_calls || search_.plan.projects();
    const Result<Enumeration> all = Enumeration::within(bounds_);
    if (!all) return pass_on(all);
    if (is_dry_run_) return Exit::Done;
    return run_and_report([&] { return exhaust(*all, search_); });
  }

 private:
  EnumerationBounds bounds_;
  std::optional<std::uint32_t> labels_;
};

}  // namespace

std::unique_ptr<Command> make_exhaust_command() { return std::make_unique<ExhaustCommand>(); }

}  // namespace lc::cli
