#pragma once

#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/support/result.hpp"
#include "core/syntax/analysed.hpp"
#include "core/syntax/graph.hpp"
#include "core/syntax/message_pattern.hpp"

namespace lc {

/// The user's word on which messages are sites.
struct Marks {
  /// To count as having a payload.
  std::vector<MessagePattern> keep{};
  /// To be the only sites, if there are any.
  std::vector<MessagePattern> erase{};
};

/// Applies `--keep` and `--erase` to one protocol after another, and remembers what never matched.
class Marker {
 public:
  explicit Marker(Marks marks = {});

  /// Gives each kept message that has no payload the sort kKeptSort. An error if a message that is
  /// to be erased is kept too, or is a `connect`.
  Result<void> apply(Graph& protocol);

  /// The patterns that matched in the last protocol.
  const Marks& matched_last() const { return matched_last_; }

  /// An error, with the near misses, if a pattern has matched nothing so far.
  Result<void> check_all_matched() const;

 private:
  struct Search {
    bool matched = false;
    bool matched_last = false;
    bool matched_a_choice = false;
    /// Messages by their distance from the pattern, nearest first.
    std::set<std::pair<std::size_t, std::string>> near_misses{};
  };

  void keep(NamedTerms& protocol, Sort kept);
  Result<void> check_erased(const Graph& input);
  static std::vector<MessagePattern> conclude(const NamedTerms& protocol,
                                              const std::vector<MessagePattern>& patterns,
                                              std::vector<Search>& searches);
  static Result<void> check_matched(std::string_view option, const MessagePattern& pattern,
                                    const Search& search);

  Marks marks_;
  std::vector<Search> keep_searches_;
  std::vector<Search> erase_searches_;
  Marks matched_last_;
};

/// `a->b:LABEL`.
MessagePattern pattern_for(const Vocabulary& names, Role sender, Role receiver, Label label);

/// The protocol with a printed payload on each kept message, so that its text means the same
/// without `--keep`.
Analysed with_kept_messages_written(Analysed protocol);

}  // namespace lc
