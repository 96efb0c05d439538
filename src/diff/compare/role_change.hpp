#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "diff/compare/detail_change.hpp"

namespace lc {

/// The first difference that was found for a role.
struct Reason {
  /// A name that scripts can rely on; docs/diff.md lists them.
  std::string_view kind;
  /// In the role's own terms.
  std::string sentence;
  /// Nothing if a bound was hit.
  std::optional<Place> place{};

  std::string in_words() const {
    return place ? sentence + " (" + place->line_in_words() + ')' : sentence;
  }
};

/// What an edit did to one role.
struct RoleChange {
  enum class Type : std::uint8_t { Same, Fits, Breaks, Added, Removed, Inconclusive };
  std::string role;
  Type type = Type::Same;
  /// Nothing if it is the same.
  std::optional<Reason> reason{};
  /// Whether the views are known to differ, which an inconclusive role's may be.
  bool differs = false;
  /// It breaks, but its new code fits the old protocol.
  bool fits_backwards = false;

  bool breaks() const { return type > Type::Fits && type != Type::Inconclusive; }
};
inline constexpr std::array<std::string_view, 6> kRoleChangeNames = {
    "same", "fits", "breaks", "added", "removed", "inconclusive"};

struct RoleQuestion {
  /// The sessions that correspond, besides the entries.
  std::vector<OldAndNew<DeclId>> sessions;
  std::uint64_t max_states;
  /// If set, it is given what each view passes.
  DetailComparer* details = nullptr;
  /// If set, the one role to compare, by its name in each version.
  std::optional<OldAndNew<std::string>> only{};
};

/// For each role that takes part in either version, by name.
std::vector<RoleChange> compare_roles(const OldAndNew<NormalForm>& forms,
                                      const RoleQuestion& question);

}  // namespace lc
