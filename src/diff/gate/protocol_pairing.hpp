#pragma once

#include <functional>
#include <list>
#include <memory>
#include <optional>
#include <string>

#include "diff/gate/file_version.hpp"

namespace lc {

/// One version of something that is compared.
struct Item {
  enum class Kind : std::uint8_t { Protocol, UnreadableFile, Declarations };

  Kind kind;
  std::shared_ptr<FileVersion> file;
  /// Empty for a file.
  std::string name;
  /// A protocol's position in its file.
  std::size_t position;
  /// The number of its pair of files, in the order in which they were met.
  std::size_t file_number;
  std::optional<Result<LoadedGraph>> loaded{};

  /// Read when it is first asked for. Declarations have none.
  Result<LoadedGraph>& graph();
};
/// Null for a version that lacks it.
using Items = OldAndNew<Item*>;

/// Finds out which old protocol has become which new one, and judges neither.
class ProtocolPairing {
 public:
  struct Hooks {
    std::function<bool(Items)> are_same;
    /// A digest of the text, for an item that has no graph.
    std::function<std::uint64_t(Version, Item&)> digest;
    /// Hears of each item once, with its partner or alone.
    std::function<void(Items)> settle;
  };
  explicit ProtocolPairing(Hooks hooks) : hooks_(std::move(hooks)) {}

  /// The items of the two versions of one file.
  void add(OldAndNew<std::list<Item>> items);
  /// Among all that have found no partner so far.
  void pair_leftovers();
  bool has_leftovers(Version version) const { return !left_[version].empty(); }
  /// They stay alone.
  void give_up_on(Version version);
  /// Whether some were not compared with all that they might be the same as.
  bool ran_out() const { return ran_out_; }

 private:
  using Position = std::list<Item>::iterator;
  /// What two must have in common to be compared, besides their roles and labels.
  enum class Likeness : std::uint8_t { FileName, Sorts, Nothing };

  template <class KeyOf>
  auto group(KeyOf key_of);
  void settle(Position before, Position after);
  void pair_namesakes();
  std::uint64_t fingerprint(Version version, Item& item, Likeness likeness) const;
  void pair_equals(Likeness likeness);
  void pair_lone_ones();

  Hooks hooks_;
  OldAndNew<std::list<Item>> left_;
  bool ran_out_ = false;
};

}  // namespace lc
