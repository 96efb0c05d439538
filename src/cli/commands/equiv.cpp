#include <fmt/core.h>

#include <future>
#include <iostream>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/destinations.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "formats/file_writing.hpp"
#include "formats/files.hpp"
#include "formats/lts/highlight.hpp"
#include "semantics/equivalence.hpp"

namespace lc::cli {
namespace {

class EquivCommand : public Command {
 public:
  Help help() const override {
    return {"equiv",
            "Decide whether two protocols have the same traces",
            {"lightcheck equiv examples/gift.scr examples/gift_linked.scr",
             "lightcheck equiv old.lgt new.lgt --semantics strict --dot difference.dot"}};
  }

  void declare(Options& options) override {
    options.text("A", "", files_[0], "The left protocol");
    options.text("B", "", files_[1], "The right protocol; one of the two may be -");
    declare_semantics(options, semantics_);
    options.number("--depth", bounds_.depth, 0, kAnyNumber,
                   "Compare traces up to this many actions (default: all)");
    options.number("--max-states", bounds_.states, 1, kAnyNumber,
                   "Expand at most this many pairs of states (default: all)");
    options.text("--dot", "FILE", dot_,
                 "Draw both sides and the distinguishing trace for Graphviz");
    declare_json(options, json_);
    input_.declare_erase(options,
                         "Hide LABEL, or 'a->b:LABEL', in place of the sites, inside loops too");
    input_.declare(options);
  }

  Result<Exit> run() override {
    if (files_[0] == "-" && files_[1] == "-")
      return bad_input("only one side can be standard input");
    if (const Result<void> claimed = Destinations({{files_[0]}, {files_[1]}}).claim("--dot", dot_);
        !claimed)
      return pass_on(claimed);
    input_.allow_shared_form();
    // Reading takes longer than comparing, so both sides are read at once, unless holding both
    // texts would take too much memory.
    constexpr std::uintmax_t kLargestAtOnce = 200'000'000;
    std::error_code unknown;
    const bool at_once = std::filesystem::file_size(files_[1], unknown) <= kLargestAtOnce;
    auto pending =
        std::async(at_once ? std::launch::async | std::launch::deferred : std::launch::deferred,
                   [&] { return load_protocol(files_[1], input_.load_options()); });
    Result<Loaded> left = announced(load_protocol(files_[0], input_.load_options()));
    Result<Loaded> right = announced(pending.get());
    if (!left && !right) say_error(left.error());
    if (!left || !right) return pass_on(right ? left : right);

    input_.note_if_nothing_is_hidden(semantics_);
    Marker marker(input_.marks());
    if (const Result<void> matched = marker.apply(left->protocol)
                                         .and_then([&] { return marker.apply(right->protocol); })
                                         .and_then([&] { return marker.check_all_matched(); });
        !matched)
      return pass_on(matched);

    const Comparison comparison =
        Comparer().compare(left->protocol, right->protocol, semantics_, bounds_);
    const Result<void> drawn =
        dot_ ? draw(left->protocol, right->protocol, comparison) : Result<void>();
    report(comparison);
    constexpr std::array<Exit, 3> kExits = {Exit::Done, Exit::Refuted, Exit::Inconclusive};
    return drawn.map([&] { return kExits[ordinal(comparison.verdict)]; });
  }

 private:
  static constexpr std::array<std::string_view, 3> kVerdicts = {"equivalent", "different",
                                                                "inconclusive"};

  std::string headline(const Comparison& comparison) const {
    return fmt::format("{} under the {} semantics", kVerdicts[ordinal(comparison.verdict)],
                       kSemanticsNames[ordinal(semantics_)]);
  }

  void report(const Comparison& comparison) const {
    const bool different = comparison.verdict == Comparison::Verdict::Different;
    const char* const side = comparison.only_in == Side::Left ? "left" : "right";
    if (json_) {
      Json result = json_result("equiv");
      result.update({{"verdict", kVerdicts[ordinal(comparison.verdict)]},
                     {"trace", different ? Json(comparison.trace) : Json()},
                     {"only_in", different ? Json(side) : Json()},
                     {"semantics", kSemanticsNames[ordinal(semantics_)]},
                     {"states", comparison.states}});
      print_json(result);
    } else if (different) {
      std::cout << fmt::format(
          "{}: only the {} side, {}, has the trace\n  {}\n", headline(comparison), side,
          display_name(files_[ordinal(comparison.only_in)]), spell_trace(comparison.trace));
    } else {
      const bool bounded = comparison.verdict == Comparison::Verdict::Inconclusive;
      std::cout << fmt::format("{}: {} {} pairs of states\n", headline(comparison),
                               bounded ? "a bound was hit, with no difference in" : "explored all",
                               comparison.states);
    }
  }

  Result<void> draw(const Analysed& left, const Analysed& right,
                    const Comparison& comparison) const {
    std::array<Panel, 2> panels = {Panel{&left, display_name(files_[0])},
                                   Panel{&right, display_name(files_[1])}};
    for (Panel& panel : panels) {
      if (!comparison.trace.empty()) highlight_difference(panel, semantics_, comparison.trace);
    }
    return write_file(dot_.value_or(""),
                      [&](std::ostream& out) { write_dot(panels, headline(comparison), out); });
  }

  std::array<std::filesystem::path, 2> files_;
  InputOptions input_;
  Semantics semantics_ = Semantics::Unfold;
  Bounds bounds_;
  std::optional<std::filesystem::path> dot_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_equiv_command() { return std::make_unique<EquivCommand>(); }

}  // namespace lc::cli
