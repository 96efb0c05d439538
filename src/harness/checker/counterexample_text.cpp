#include "harness/checker/counterexample_text.hpp"

#include <fmt/format.h>

#include <variant>

#include "base/support/wording.hpp"
#include "base/text/encoding.hpp"
#include "core/syntax/spelling.hpp"

namespace lc {
namespace {

std::string output_in_words(const Failure& failure) {
  const auto output_of = [&](std::string_view operation) {
    return indented_block(fmt::format("output of {}", operation), failure.output);
  };
  switch (failure.operation) {
    case Operation::Step:
      return output_of(fmt::format("the step at site {}, {}", failure.site, failure.target));
    case Operation::RoleRemoval: return output_of("Definition 2 for role " + failure.target);
    case Operation::Refusal: return indented_block("the program's reason", failure.output);
    case Operation::LocalType:
      if (failure.breakdown) return output_of("the projection");
      return indented_block(
          fmt::format("the program's local type for {}", spell_name(failure.target)),
          failure.local);
    case Operation::FullLightening: break;
  }
  return output_of("full lightening");
}

struct EvidenceInWords {
  std::string operator()(std::monostate /*nothing*/) const { return ""; }
  std::string operator()(const OtherStarter& /*starters*/) const { return ""; }
  std::string operator()(const Stranding& stranding) const { return describe(stranding, "  "); }
  std::string operator()(const Witness::StandardError& errors) const {
    return indented_block("standard error", errors.text);
  }
  std::string operator()(const Witness::Difference& difference) const {
    return indented_block(
        difference.only_in == Side::Left ? "trace, only in the input" : "trace, only in the output",
        spell_trace(difference.trace));
  }
  std::string operator()(const LostOrder& lost) const {
    return indented_block("trace", spell_trace(lost.trace)) +
           fmt::format("  after this trace, {}\n", describe(lost));
  }
  std::string operator()(const Witness::MissedDuty& missed) const {
    return fmt::format("  {}\n    it must {}\n    but by that local type it would {}\n",
                       missed.trace.empty() ? "at the start" : "after " + spell_trace(missed.trace),
                       missed.duty, missed.instead);
  }
  std::string operator()(const Witness::Departure& departure) const {
    return indented_block("what the definition gives", departure.expected);
  }
  std::string operator()(const Witness::OtherOrder& other) const {
    if (other.sites.empty())
      return indented_block("output as defined, taking site 1 each time", other.output);
    return indented_block(
        fmt::format("output when site {} is taken first", joined(other.sites, " and then site ")),
        other.output);
  }
};

}  // namespace

std::string indented_block(std::string_view heading, std::string_view text) {
  constexpr std::size_t kMostShown = 20'000;
  std::string shown = fmt::format("  {}:\n", heading);
  const std::string safe = printable(text.substr(0, kMostShown));
  for (std::size_t first = 0; first < safe.size();) {
    const std::size_t last = std::min(safe.find('\n', first), safe.size());
    shown += fmt::format("    {}\n", safe.substr(first, last - first));
    first = last + 1;
  }
  if (text.empty()) shown += "    (nothing)\n";
  if (text.size() > kMostShown) shown += "    ... (--json has all of it)\n";
  return shown;
}

std::string describe(const Counterexample& counterexample, std::string_view opening) {
  const Failure& failure = counterexample.failure;
  std::string text = counterexample.is_universal
                         ? "the command failed on every input tried: does it expect another "
                           "--contract? If not, look at the command first\n"
                         : "";
  text +=
      fmt::format("{} {}: {}\n", opening, failure.property, on_one_line(failure.witness.reason));
  if (!counterexample.file.empty()) text += fmt::format("  found in: {}\n", counterexample.file);
  if (counterexample.case_number)
    text += fmt::format("  found in: case {}\n", *counterexample.case_number);
  if (counterexample.occurrences) {
    text +=
        fmt::format("  cases that fail like this: {}{}\n", *counterexample.occurrences,
                    failure.witness.kind.empty() ? "" : " (kind: " + failure.witness.kind + ')');
  }
  std::string size = fmt::format("size {}", counterexample.size);
  if (counterexample.size != counterexample.original_size) {
    size += fmt::format(", shrunk from {}", counterexample.original_size);
  }
  if (!counterexample.fully_shrunk && !counterexample.is_universal)
    size += "; shrinking was cut short";
  text += indented_block(fmt::format("input ({})", size), counterexample.input);
  if (!failure.reached.empty()) text += indented_block("after earlier steps", failure.reached);
  text += output_in_words(failure);
  text += std::visit(EvidenceInWords(), failure.witness.evidence);
  if (!counterexample.reproduce.empty())
    text += fmt::format("  reproduce: {}\n", counterexample.reproduce);
  return printable(text);
}

std::string describe_broken_property(const Counterexample& found) {
  const Failure& failure = found.failure;
  const std::string& errors = std::get<Witness::StandardError>(failure.witness.evidence).text;
  std::string text = failure.witness.reason + '\n';
  if (!found.file.empty()) text += fmt::format("  found in: {}\n", found.file);
  text += indented_block("input", found.input);
  if (!failure.output.empty()) text += indented_block("its answer", failure.output);
  if (!errors.empty()) text += indented_block("standard error", errors);
  if (!found.reproduce.empty()) text += fmt::format("  reproduce: {}\n", found.reproduce);
  text.pop_back();
  return text;
}

}  // namespace lc
