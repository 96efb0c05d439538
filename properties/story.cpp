#include "properties/counterexample.hpp"

#include <fmt/format.h>

#include "formats/encoding.hpp"
#include "formats/lgt_writer.hpp"
#include "generators/shrinker.hpp"

namespace lc {
namespace {

std::string block(std::string_view heading, std::string_view text) {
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

std::string operation_in_words(const Failure& failure) {
  switch (failure.operation) {
    case Operation::Step:
      return fmt::format("the step at site {}, {}", failure.site, failure.target);
    case Operation::RoleRemoval: return "Definition 2 for role " + failure.target;
    case Operation::FullLightening: break;
  }
  return "full lightening";
}

std::string witness_in_words(const Witness& witness) {
  std::string text;
  if (witness.difference) {
    text += block(witness.difference->only_in == Side::Left ? "trace, only in the input"
                                                            : "trace, only in the output",
                  spell_trace(witness.difference->trace));
  }
  if (witness.stranding) text += describe(*witness.stranding, "  ");
  if (witness.other_order) {
    text += block(fmt::format("output when site {} is taken first",
                              fmt::join(witness.other_order->sites, " and then site ")),
                  witness.other_order->output);
  }
  if (witness.standard_error) text += block("standard error", *witness.standard_error);
  return text;
}

}  // namespace

bool is_same_failure(const Failure& one, const Failure& other) {
  return one.property == other.property && one.breakdown == other.breakdown &&
         one.witness.kind == other.witness.kind;
}

Counterexample unshrunk_counterexample(const Analysed& input, Failure failure) {
  const std::size_t size = input.protocol().size();
  return {std::move(failure), to_lgt(input.protocol()), size, size};
}

Counterexample shrink_counterexample(const Analysed& input, const Failure& failure,
                                     Checker& checker, std::uint64_t seed, ShrinkRules rules,
                                     const std::function<bool()>& should_stop) {
  // The last failure seen is reported, not a rerun: a flaky subject might not fail again.
  Failure latest = failure;
  const auto still_fails = [&](const Analysed& candidate) {
    for (const Failure& found : checker.check(candidate, seed)) {
      if (found.property != latest.property || found.breakdown != latest.breakdown) continue;
      if (rules.keep_kind && !is_same_failure(found, latest)) continue;
      latest = found;
      return true;
    }
    return false;
  };
  const Analysed smallest =
      analysed(shrink(input.protocol(), {rules.keep_projectable, still_fails, should_stop}));
  Counterexample result = unshrunk_counterexample(smallest, std::move(latest));
  result.original_size = input.protocol().size();
  result.fully_shrunk = !should_stop();
  return result;
}

std::string tell(const Counterexample& counterexample) {
  const Failure& failure = counterexample.failure;
  std::string text =
      fmt::format("counterexample to {}: {}\n", name_of(failure.property), failure.witness.reason);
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
  if (!counterexample.fully_shrunk) size += "; shrinking was cut short";
  text += block(fmt::format("input ({})", size), counterexample.input);
  text += block("output of " + operation_in_words(failure), failure.output);
  text += witness_in_words(failure.witness);
  if (!counterexample.reproduce.empty())
    text += fmt::format("  reproduce: {}\n", counterexample.reproduce);
  return text;
}

}  // namespace lc
