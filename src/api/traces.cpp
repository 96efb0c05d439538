#include <lightcheck/traces.hpp>
#include <stdexcept>

#include "api/conversion.hpp"
#include "core/semantics/language.hpp"

namespace lightcheck {
namespace {

lc::Semantics internal(Semantics semantics) {
  static_assert(lc::have_one_position(Semantics::Paper, lc::Semantics::Paper) &&
                lc::have_one_position(Semantics::Unfold, lc::Semantics::Unfold) &&
                lc::have_one_position(Semantics::Strict, lc::Semantics::Strict));
  return lc::id_at<lc::Semantics>(lc::ordinal(semantics));
}

std::uint64_t depth_for(const lc::Language& language, std::optional<std::uint64_t> depth) {
  if (language.is_finite()) return depth.value_or(lc::kUnbounded);
  if (!depth) throw std::invalid_argument("the language is infinite, so a depth is needed");
  lc::require_within("the depth in an infinite language", static_cast<double>(*depth), 0,
                     lc::kDeepestInLoops);
  return *depth;
}

}  // namespace

Comparison compare(const Protocol& left, const Protocol& right, Semantics semantics) {
  const auto one = lc::analysed_from_public(left);
  const auto other = lc::analysed_from_public(right);
  lc::Comparison found = lc::Comparer().compare(*one, *other, internal(semantics));
  return {found.verdict == lc::Comparison::Answer::Equivalent, std::move(found.trace),
          found.only_in == lc::Side::Left ? Comparison::Side::Left : Comparison::Side::Right};
}

Traces traces(const Protocol& protocol, Semantics semantics, std::optional<std::uint64_t> depth) {
  const auto input = lc::analysed_from_public(protocol);
  lc::Language language(*input, internal(semantics));
  std::vector<Trace> listed;
  const lc::Language::Extent extent = language.list(
      depth_for(language, depth), [&](const Trace& trace) { listed.push_back(trace); });
  return {std::move(listed), extent == lc::Language::Extent::Complete};
}

TraceCount count_traces(const Protocol& protocol, Semantics semantics,
                        std::optional<std::uint64_t> depth) {
  const auto input = lc::analysed_from_public(protocol);
  lc::Language language(*input, internal(semantics));
  lc::Language::Count counted = language.count(depth_for(language, depth));
  return {std::move(counted.traces), counted.complete};
}

}  // namespace lightcheck
