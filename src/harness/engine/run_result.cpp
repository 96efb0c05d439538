#include "harness/engine/run_result.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lc {

Result<std::uint64_t> left_after(std::optional<std::uint64_t> skip, std::uint64_t cases) {
  if (skip > cases)
    return bad_input(fmt::format("--skip {}: there are only {} cases", *skip, cases));
  return cases - skip.value_or(0);
}

void FileResult::note_limits(const Statistics& statistics, std::uint64_t seed, Audience audience) {
  why_inconclusive = statistics.why_a_case_is_unchecked(audience);
  if (statistics.counters[Counter::Sampled] > 0)
    remark = fmt::format("in a sample with seed {}, {}", seed, statistics.sample_in_words());
  if (why_inconclusive.empty()) skipped_by = statistics.always_skipped();
}

Verdict FileResult::verdict() const {
  if (!counterexamples.empty()) return Verdict::Counterexample;
  return error || !why_inconclusive.empty() ? Verdict::Inconclusive : Verdict::Holds;
}

void FilesResult::mark_files_if_none_counts() {
  const std::string why_inconclusive = statistics.why_none_counts();
  for (FileResult& file : files) {
    if (!file.error && file.why_inconclusive.empty() &&
        (!file.skipped_by.empty() || statistics.always_skipped().empty()))
      file.why_inconclusive = why_inconclusive;
  }
}

std::size_t FilesResult::bad_files() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(files, [](const FileResult& file) { return file.error.has_value(); }));
}

std::string FilesResult::why_inconclusive() const {
  if (!counterexamples.empty()) return "";
  for (const FileResult& file : files) {
    if (file.verdict() == Verdict::Inconclusive)
      return file.error ? file.error->message : file.name() + ": " + file.why_inconclusive;
  }
  return "";
}

std::string RecordedOptions::text() const {
  const std::string all = (seed ? fmt::format(" --seed {}", *seed) : "") + others +
                          (baseline.empty() ? "" : " --baseline " + baseline);
  return all.empty() ? all : all.substr(1);
}

std::string SearchResult::why_inconclusive() const {
  if (!counterexamples.empty()) return "";
  if (!flake.empty()) return flake;
  if (ending == Ending::Interrupted) return std::string(kInterrupted);
  if (ending == Ending::OutOfTime) return "time ran out before all cases were checked";
  if (replayed_unchecked > 0)
    return fmt::format("{} of the saved files could not be checked", replayed_unchecked);
  return statistics.why_search_is_inconclusive(audience);
}

Verdict RunResult::verdict() const {
  if (!counterexamples.empty()) return Verdict::Counterexample;
  return why_inconclusive().empty() ? Verdict::Holds : Verdict::Inconclusive;
}

void RunResult::add_departure(std::optional<Counterexample> found) {
  if (!departure) departure = std::move(found);
  // How many more were judged depends on the threads.
  if (departure) statistics.counters[Counter::AsDefined] = 0;
}

std::optional<bool> RunResult::as_defined() const {
  const Property defined = built_in::as_defined();
  const auto refutes_it = [&](const Counterexample& found) {
    const Property* const failed = find_built_in(found.failure.property);
    return failed != nullptr && (*failed == defined || row_of(Algorithm::Paper).promises(*failed));
  };
  if (departure || std::ranges::any_of(counterexamples, refutes_it)) return false;
  if (verdict() == Verdict::Holds &&
      (statistics.outcomes.contains(defined.name) ||
       statistics.counters[Counter::AsDefined] == statistics.counters[Counter::Cases]))
    return true;
  return std::nullopt;
}

}  // namespace lc
