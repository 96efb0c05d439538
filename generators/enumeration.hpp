#pragma once

#include <map>

#include "base/support/result.hpp"
#include "core/syntax/protocol.hpp"
#include "generators/names.hpp"

namespace lc {

/// The most interactions, branches or jumps that the bounds may allow, and half the most roles.
inline constexpr std::uint32_t kLargestEnumerated = kGeneratedVariables;

struct EnumerationBounds {
  std::uint32_t size = 3;
  std::uint32_t roles = 3;
  std::uint32_t width = 2;
  std::uint32_t labels = 2;
  /// Unit included.
  std::uint32_t sorts = 2;
  /// Calls and variables together, in one protocol.
  std::uint32_t jumps = 1;
  bool no_calls = false;
};

/// Every protocol within the bounds, once for each renaming of roles and labels, smallest first.
/// Any of them can be built from its number, so threads and machines can share the work.
class Enumeration {
 public:
  /// Refuses bounds that no machine could get through.
  static Result<Enumeration> within(const EnumerationBounds& bounds);

  const EnumerationBounds& bounds() const { return bounds_; }
  std::uint64_t count() const { return count_; }
  /// How many protocols have 0, 1, 2, ... interactions.
  const std::vector<std::uint64_t>& count_by_size() const { return count_by_size_; }
  void build(std::uint64_t number, Protocol& output) const;

 private:
  /// Ways to name some positions, one row after another.
  struct Table {
    std::size_t rows = 1;
    std::vector<std::uint8_t> cells;
  };
  /// A skeleton, with all the ways to fill it in.
  struct Family {
    Protocol skeleton;
    std::uint64_t first_number;
    std::vector<NodeId> interactions{};
    std::vector<NodeId> branches{};
    std::shared_ptr<const Table> roles{};
    std::shared_ptr<const Table> labels{};
  };
  /// For each position, the earlier ones that must get another name.
  using Constraints = std::vector<std::vector<std::size_t>>;

  bool add_family(Protocol skeleton);
  std::shared_ptr<const Table> namings(const Constraints& constraints, std::uint32_t names);

  EnumerationBounds bounds_;
  std::vector<Family> families_;
  std::map<std::pair<Constraints, std::uint32_t>, std::shared_ptr<const Table>> tables_;
  std::size_t table_cells_ = 0;
  std::uint64_t count_ = 0;
  std::vector<std::uint64_t> count_by_size_;
};

}  // namespace lc
