#pragma once

#include <array>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/place.hpp"
#include "diff/compare/common_names.hpp"

namespace lc {

/// A difference in something whose meaning we do not know.
struct DetailChange {
  /// The first ones are those of scribble::Detail.
  enum class Kind : std::uint8_t {
    Refinement,
    Annotation,
    Timing,
    Disconnect,
    Reliable,
    LocalProtocol,
    Invitations,
    PayloadNames,
    Delegation,
    Type
  };
  Kind kind{};
  /// Empty for a version that says nothing there.
  OldAndNew<std::string> texts{};
  OldAndNew<Place> places{};
  /// The roles that it concerns; all if this is empty.
  std::set<std::string> roles{};
  /// For a delegation, how the protocol behind it differs.
  std::string cause{};

  bool concerns(const std::string& role) const { return roles.empty() || roles.contains(role); }
};
inline constexpr std::array<std::string_view, 10> kDetailKindNames = {
    "refinement",     "annotation",  "timing",        "disconnect", "reliable",
    "local-protocol", "invitations", "payload-names", "delegation", "type"};

/// The differences in details, each place once. Past the first few it keeps only those that concern
/// a further role.
class DetailLog {
 public:
  /// Whether a difference that concerns these roles would be kept.
  bool wants(const std::set<std::string>& roles) const;
  void add(DetailChange change);
  const std::vector<DetailChange>& changes() const { return changes_; }
  bool has_left_some_out() const { return has_left_some_out_; }
  void leave_one_out() { has_left_some_out_ = true; }

 private:
  std::vector<DetailChange> changes_;
  std::map<std::tuple<DetailChange::Kind, Place, Place>, std::size_t> positions_;
  std::set<std::string> concerned_;
  bool concerns_all_ = false;
  bool has_left_some_out_ = false;
};

}  // namespace lc
