#include <fmt/format.h>

#include <iostream>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "core/semantics/language.hpp"

namespace lc::cli {
namespace {

class TracesCommand : public Command {
 public:
  Help help() const override {
    return {"traces",
            "List or count the traces of a protocol",
            {"lightcheck traces examples/gift.lgt",
             "lightcheck traces examples/stop_loop.lgt --depth 100 --count"}};
  }

  void declare(Options& options) override {
    declare_file(options, file_);
    declare_semantics(options, semantics_);
    options.number(
        "--depth", depth_, 0, kAnyNumber,
        "The longest traces, in actions (default: all of a finite language, otherwise 10)");
    options.flag("--count", count_only_, "Print only the number of traces, exactly, however large");
    declare_json(options, json_);
    input_.declare_erase(options,
                         "Hide LABEL, or 'a->b:LABEL', in place of the sites, inside loops too");
    input_.declare(options);
  }

  Result<Exit> run() override {
    constexpr std::uint64_t kDefaultDepth = 10;
    input_.note_if_nothing_is_hidden(semantics_);
    const Result<LoadedGraph> input = input_.load_graph(file_, sites_for(semantics_));
    if (!input) return pass_on(input);
    Language language(input->graph, semantics_);
    const bool finite = language.is_finite();
    const std::uint64_t depth = depth_.value_or(finite ? kUnbounded : kDefaultDepth);
    if (!finite && depth > kDeepestInLoops) {
      return bad_input(fmt::format("--depth {}: the language is infinite, and the limit is then {}",
                                   depth, kDeepestInLoops));
    }
    Json result = json_result("traces");
    const Language::Extent extent =
        count_only_ ? count(language, depth, result) : list(language, depth, result);
    result["complete"] = extent == Language::Extent::Complete;
    if (json_) print_json(result);

    if (extent == Language::Extent::Complete) return Exit::Done;
    if (extent == Language::Extent::Stopped) {
      say(fmt::format(
          "inconclusive: the list stops after {} actions; use --count or a lower --depth",
          kMostActionsListed));
      return Exit::Inconclusive;
    }
    say(fmt::format("{}: there are traces longer than {} actions", depth_ ? "note" : "inconclusive",
                    depth));
    return depth_ ? Exit::Done : Exit::Inconclusive;
  }

 private:
  Language::Extent count(Language& language, std::uint64_t depth, Json& result) const {
    const Language::Count counted = language.count(depth);
    const Result<std::uint64_t> small = parse_whole_number(counted.traces, 0, kAnyNumber);
    result["count"] = small ? Json(*small) : Json(counted.traces);
    if (!json_) std::cout << counted.traces << '\n';
    return counted.complete ? Language::Extent::Complete : Language::Extent::CutAtDepth;
  }

  Language::Extent list(Language& language, std::uint64_t depth, Json& result) const {
    Json traces = Json::array();
    const Language::Extent extent = language.list(depth, [&](const Trace& trace) {
      if (json_) {
        traces.push_back(trace);
      } else {
        std::cout << spell_trace(trace) << '\n';
      }
    });
    result["count"] = traces.size();
    result["traces"] = std::move(traces);
    return extent;
  }

  std::filesystem::path file_;
  InputOptions input_;
  Semantics semantics_ = Semantics::Unfold;
  std::optional<std::uint64_t> depth_;
  bool count_only_ = false;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_traces_command() { return std::make_unique<TracesCommand>(); }

}  // namespace lc::cli
