#include <fmt/format.h>

#include <future>
#include <iostream>

#include "base/support/system.hpp"
#include "base/support/wording.hpp"
#include "base/text/file_writing.hpp"
#include "base/text/files.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/destinations.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "core/semantics/equivalence.hpp"
#include "diff/compare/details.hpp"
#include "formats/writing/highlight.hpp"
#include "scribble/reading/origin.hpp"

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
    input_.allow_two_protocols();
    input_.declare(options);
  }

  Result<Exit> run() override {
    if (files_[0] == "-" && files_[1] == "-")
      return bad_input("only one side can be standard input");
    if (const Result<void> claimed = Destinations({{files_[0]}, {files_[1]}}).claim("--dot", dot_);
        !claimed)
      return pass_on(claimed);
    // Reading takes longer than comparing, so both sides are read at once, unless holding both
    // texts would take too much memory.
    constexpr std::uintmax_t kLargestAtOnce = 200'000'000;
    std::error_code unknown;
    const bool at_once = std::filesystem::file_size(files_[1], unknown) <= kLargestAtOnce;
    auto pending = std::async(launch_policy(at_once), [&] { return load(Side::Right); });
    Result<LoadedGraph> left = load(Side::Left);
    Result<LoadedGraph> right = pending.get();
    has_details_ = (left && says_more(*left)) || (right && says_more(*right));
    if (left) say_all(left->remarks());
    if (right) say_all(right->remarks());
    if (!left && !right) say_error(left.error());
    if (!left || !right) return pass_on(right ? left : right);

    input_.note_if_nothing_is_hidden(semantics_);
    Marker marker(input_.marks());
    if (const Result<void> matched = marker.apply(left->graph)
                                         .and_then([&] { return marker.apply(right->graph); })
                                         .and_then([&] { return marker.check_all_matched(); });
        !matched)
      return pass_on(matched);

    const Comparison comparison =
        Comparer().compare(left->graph, right->graph, semantics_, bounds_);
    const Result<void> drawn = dot_ ? draw(left->graph, right->graph, comparison) : Result<void>();
    report(comparison, hides_signals(left->graph) || hides_signals(right->graph));
    if (comparison.verdict == Comparison::Answer::Different)
      note_if_strictly_equal(left->graph, right->graph);
    if (!drawn) return pass_on(drawn);
    if (comparison.verdict == Comparison::Answer::Inconclusive) return Exit::Inconclusive;
    return comparison.verdict == Comparison::Answer::Equivalent ? Exit::Done : Exit::Refuted;
  }

 private:
  Result<LoadedGraph> load(Side side) {
    return ProtocolFile::open(files_[ordinal(side)], input_.load_options(side))
        .and_then([&](ProtocolFile file) {
          names_[ordinal(side)] = file.name(0);
          others_[ordinal(side)] = file.others();
          return file.noting_choice().graph(0, sites_for(semantics_));
        });
  }

  /// Whether it says something that only `diff` compares.
  static bool says_more(const LoadedGraph& side) {
    return side.origin && has_details(*side.origin->record);
  }

  bool hides_signals(const Graph& side) const {
    return semantics_ != Semantics::Strict && !side.sites().empty();
  }

  void note_if_strictly_equal(const Graph& left, const Graph& right) const {
    if (semantics_ == Semantics::Strict ||
        !Comparer().is_equivalent(left, right, Semantics::Strict, bounds_.states))
      return;
    say(
        fmt::format("note: they are equal under --semantics strict, and differ only in how a loop "
                    "is written: {}",
                    semantics_ == Semantics::Paper
                        ? "the paper's semantics stops at a rec, and sees what stands before it"
                        : "a signal is hidden before a loop, and seen inside one"));
  }

  std::vector<std::string> erased() const {
    std::vector<std::string> texts;
    for (const MessagePattern& pattern : input_.marks().erase) texts.push_back(pattern.text);
    return texts;
  }

  std::vector<std::string> not_compared() const {
    std::set<std::string> names;
    for (const std::vector<std::string>& others : others_)
      names.insert(others.begin(), others.end());
    std::error_code ignored;
    if (std::filesystem::equivalent(files_[0], files_[1], ignored))
      std::erase_if(names,
                    [&](const std::string& name) { return std::ranges::count(names_, name) > 0; });
    return {names.begin(), names.end()};
  }

  /// What the verdict leaves out, for the end of its line.
  std::string omissions(bool has_hidden) const {
    std::vector<std::string> parts;
    if (const std::vector<std::string> others = not_compared(); !others.empty())
      parts.push_back(first_few(others) + (others.size() == 1 ? " was" : " were") +
                      " not compared");
    if (has_hidden)
      parts.push_back(erased().empty() ? "signals were hidden"
                                       : "--erase hid " + first_few(erased()));
    if (has_details_)
      parts.emplace_back("details such as refinements, timing and payload names were left out");
    return parts.empty() ? ""
                         : fmt::format("; {} (`lightcheck diff` leaves nothing out)",
                                       joined(parts, ", and "));
  }

  std::string headline(const Comparison& comparison) const {
    return fmt::format("{} under the {} semantics",
                       Comparison::kAnswerNames[ordinal(comparison.verdict)],
                       kSemanticsNames[ordinal(semantics_)]);
  }

  void report(const Comparison& comparison, bool has_hidden) const {
    const bool different = comparison.verdict == Comparison::Answer::Different;
    const char* const side = comparison.only_in == Side::Left ? "left" : "right";
    if (json_) {
      Json result = json_result("equiv");
      result.update({{"verdict", Comparison::kAnswerNames[ordinal(comparison.verdict)]},
                     {"trace", different ? Json(comparison.trace) : Json()},
                     {"only_in", different ? Json(side) : Json()},
                     {"semantics", kSemanticsNames[ordinal(semantics_)]},
                     {"states", comparison.states},
                     {"instead", different ? Json(comparison.instead) : Json()},
                     {"not_compared", not_compared()},
                     {"signals_hidden", has_hidden},
                     {"details_left_out", has_details_}});
      print_json(result);
    } else if (different) {
      std::cout << fmt::format(
          "{}{}: only the {} side, {}, has the trace\n  {}\nin place of its last action, the other "
          "side has {}\n",
          headline(comparison), omissions(has_hidden), side,
          display_name(files_[ordinal(comparison.only_in)]), spell_trace(comparison.trace),
          comparison.instead.empty() ? "nothing" : first_few(comparison.instead));
    } else {
      const bool bounded = comparison.verdict == Comparison::Answer::Inconclusive;
      std::cout << fmt::format("{}: {} {} pairs of states{}\n", headline(comparison),
                               bounded ? "a bound was hit, with no difference in" : "explored all",
                               comparison.states, omissions(has_hidden));
    }
  }

  Result<void> draw(const Graph& left, const Graph& right, const Comparison& comparison) const {
    std::array<Panel, 2> panels = {Panel{&left, display_name(files_[0])},
                                   Panel{&right, display_name(files_[1])}};
    for (Panel& panel : panels) {
      if (!comparison.trace.empty()) highlight_difference(panel, semantics_, comparison.trace);
    }
    return write_file(dot_.value_or(""),
                      [&](std::ostream& out) { write_dot(panels, headline(comparison), out); });
  }

  std::array<std::filesystem::path, 2> files_;
  /// For each side, the protocol that was taken, and the file's others.
  std::array<std::string, 2> names_;
  std::array<std::vector<std::string>, 2> others_;
  InputOptions input_;
  Semantics semantics_ = Semantics::Unfold;
  Bounds bounds_;
  std::optional<std::filesystem::path> dot_;
  bool json_ = false;
  bool has_details_ = false;
};

}  // namespace

std::unique_ptr<Command> make_equiv_command() { return std::make_unique<EquivCommand>(); }

}  // namespace lc::cli
