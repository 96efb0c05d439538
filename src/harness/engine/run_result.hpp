#pragma once

#include "base/support/result.hpp"
#include "harness/checker/counterexample.hpp"

namespace lc {

inline constexpr std::uint32_t kMostShards = 100'000;

/// Part `index` of `count`, from 1.
struct Shard {
  std::uint32_t index = 1;
  std::uint32_t count = 1;

  /// Where part `part`, from 0, begins among `total` cases.
  std::uint64_t boundary(std::uint64_t total, std::uint32_t part) const {
    return total / count * part + total % count * part / count;
  }
};

/// How many of a shard's cases are left.
Result<std::uint64_t> left_after(std::optional<std::uint64_t> skip, std::uint64_t cases);

enum class Verdict : std::uint8_t { Holds, Counterexample, Inconclusive };
inline constexpr std::array<std::string_view, 3> kVerdictNames = {"holds", "counterexample",
                                                                  "inconclusive"};

inline constexpr std::string_view kInterrupted = "the run was interrupted";

/// The result for one protocol, which is nearly always all that its file holds.
struct FileResult {
  std::string file;
  /// Empty unless the file has several.
  std::string protocol{};
  /// Set if it could not be read; then nothing else is.
  std::optional<Error> error{};
  std::vector<std::string> properties{};
  std::size_t size = 0;
  std::size_t sites = 0;
  /// Why it proves nothing, if so.
  std::string why_inconclusive{};
  /// How much of it was sampled, if not all was checked.
  std::string remark{};
  /// The patterns of `--erase` that were hidden in it.
  std::vector<std::string> hidden{};
  /// The user's properties that are not about it.
  std::string skipped_by{};
  std::vector<Counterexample> counterexamples{};
  double seconds = 0;

  /// The file, with the protocol if it has several.
  std::string name() const { return protocol.empty() ? file : file + ", protocol " + protocol; }

  /// Says from what checking it counted why it is inconclusive, and how much was sampled.
  void note_limits(const Statistics& statistics, std::uint64_t seed, Audience audience);
  Verdict verdict() const;
};

/// What a search and a check of files both report.
struct RunResult {
  std::string command;
  Audience audience = Audience::Command;
  Statistics statistics;
  std::vector<Counterexample> counterexamples;
  /// Whether the result is to say if the subject is the paper's function.
  bool asks_if_as_defined = false;
  /// An input on which it is not, or a projectable one that a projection refuses, where that is no
  /// counterexample.
  std::optional<Counterexample> departure;
  /// A saved file could not be written or read. The result is reported all the same.
  std::optional<Error> storage_error;

  /// Why the run proves nothing, or an empty string if it does.
  virtual std::string why_inconclusive() const = 0;
  Verdict verdict() const;
  /// Keeps the earlier one.
  void add_departure(std::optional<Counterexample> found);
  /// Nothing if it is undecided.
  std::optional<bool> as_defined() const;

 protected:
  RunResult() = default;
  RunResult(const RunResult&) = default;
  RunResult(RunResult&&) = default;
  RunResult& operator=(const RunResult&) = default;
  RunResult& operator=(RunResult&&) = default;
  ~RunResult() = default;
};

/// The result of `verify` or `replay`.
struct FilesResult final : RunResult {
  std::vector<FileResult> files;

  void mark_files_if_none_counts();
  std::size_t bad_files() const;
  std::string why_inconclusive() const override;
};

/// The options that decide a result, as it is stored. Shards belong together if these are equal.
struct RecordedOptions {
  std::optional<std::uint64_t> seed{};
  /// The other options, each after a space.
  std::string others{};
  /// For an experiment: the algorithm that the others are compared with, if there is one.
  std::string baseline{};

  std::string text() const;
};

/// The result of `fuzz` or `exhaust`, or of one shard of it.
struct SearchResult final : RunResult {
  enum class Ending : std::uint8_t { Finished, OutOfTime, Interrupted };

  RecordedOptions options;
  std::string version = LIGHTCHECK_VERSION;
  std::vector<std::string> properties;
  /// The cases of the whole run; none if it is only limited by time.
  std::optional<std::uint64_t> planned_cases;
  /// For `exhaust`: how many protocols there are of each size.
  std::vector<std::uint64_t> count_by_size;
  std::optional<Shard> shard;
  /// Set for the rest of a run, or of a shard: how many of its cases earlier parts have done.
  std::optional<std::uint64_t> skip;
  /// It does not stop at a failure, but counts each kind and reports its first case.
  bool keeps_going = false;

  /// The saved files that were checked first, and those that could not be.
  std::uint64_t replayed = 0;
  std::uint64_t replayed_unchecked = 0;
  /// Set if a failure of the command under test did not come again.
  std::string flake;
  /// How the run could be improved on, if that is plain.
  std::string advice;
  Ending ending = Ending::Finished;
  double seconds = 0;

  /// How many of the run's or shard's cases are done with this part.
  std::uint64_t next_case() const { return skip.value_or(0) + statistics.counters[Counter::Cases]; }
  std::string why_inconclusive() const override;
};

}  // namespace lc
