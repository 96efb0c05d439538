#pragma once

#include <optional>
#include <set>
#include <vector>

#include "support/result.hpp"
#include "syntax/analysed.hpp"

namespace lc {

/// `LABEL` or `a->b:LABEL`: messages that are to count as having a payload.
struct KeepPattern {
  /// As the user typed it.
  std::string text;
  /// Sender and receiver; nothing for any.
  std::optional<std::pair<std::string, std::string>> roles;
  std::string label;
};

/// Applies `--keep` to one protocol after another, and remembers what never matched.
class Keeper {
 public:
  explicit Keeper(std::vector<KeepPattern> patterns = {});

  /// Gives each matching message that has no payload the sort kKeptSort.
  void apply(Analysed& protocol);
  /// The patterns that matched in the last protocol.
  const std::vector<KeepPattern>& matched_last() const { return matched_last_; }
  /// An error, with the near misses, if a pattern has matched nothing so far.
  Result<void> check_all_matched() const;

 private:
  struct Entry {
    KeepPattern pattern;
    bool matched = false;
    /// Messages by their distance from the pattern, nearest first.
    std::set<std::pair<std::size_t, std::string>> near_misses{};
  };

  static void note_near_misses(const Protocol& protocol, Entry& entry);

  std::vector<Entry> entries_;
  std::vector<KeepPattern> matched_last_;
};

/// The protocol with a printed payload on each kept message, so that its text means the same
/// without `--keep`.
Analysed with_kept_messages_written(Analysed protocol);

}  // namespace lc
