#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "diff/compare/behaviour_change.hpp"
#include "roles/projection/projectability.hpp"

namespace lc {

/// What an edit did to one protocol.
struct ProtocolChange {
  enum class Type : std::uint8_t { Same, Changed, Added, Removed, Inconclusive };

  Type type = Type::Same;
  bool breaks = false;
  /// What could not be read.
  std::optional<Error> error{};
  /// A bound was hit, so there may be more to the change than is said.
  bool is_partial = false;

  /// Neither its file nor an import was edited; and we could not have compared it if they had been.
  bool is_untouched = false;
  bool is_unreadable = false;

  /// The rest is for a protocol that both sides have; `projectability` also for one that was added.
  bool is_paired = false;
  BehaviourChange behaviour{};
  /// Who opens the first session, if that has changed.
  std::optional<OldAndNew<std::string>> starter{};
  /// The roles to upgrade before the others, by name; nothing if no order is known to be safe.
  std::optional<std::vector<std::string>> upgrade_first{};
  /// Each old name with its new one, if renaming roles is all that happened to the traces.
  std::vector<OldAndNew<std::string>> renamed_roles{};
  Projectability projectability = Projectability::Projectable;
  bool lost_projectability = false;
  /// The roles that are stranded now, and were not.
  std::vector<Stranding> newly_stranded{};

  bool is_a_change() const { return breaks || (type != Type::Same && type != Type::Inconclusive); }
  bool is_incomplete() const { return error || is_partial; }
};
inline constexpr std::array<std::string_view, 5> kProtocolChangeNames = {"same", "changed", "added",
                                                                         "removed", "inconclusive"};

/// Without `max_states`, the bound grows with the input.
ProtocolChange compare_protocols(const LoadedGraph& before, const LoadedGraph& after,
                                 std::optional<std::uint64_t> max_states);

/// For one that only the new version has.
ProtocolChange describe_added(const LoadedGraph& added, std::optional<std::uint64_t> max_states);
/// For one whose text is as it was.
ProtocolChange describe_untouched(const Result<LoadedGraph>& loaded,
                                  std::optional<std::uint64_t> max_states);

}  // namespace lc
