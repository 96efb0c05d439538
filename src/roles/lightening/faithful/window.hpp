#pragma once

#include <algorithm>
#include <vector>

#include "roles/lightening/faithful/survey.hpp"

namespace lc {

/// The top of a self-contained subterm, down to the next ones. Whether its sites can go, and what
/// that saves, is decided without a look at anything else. Reusable between windows.
class Window {
 public:
  struct Start {
    NodeId root;
    /// Whether the root is that of a declaration or of a cut.
    bool starts_session;
  };
  /// A node of the window: a border or a `rec` counts as one.
  struct Place {
    NodeId node;
    /// The position of the parent in `places`; the root's is 0.
    std::uint32_t parent;
    /// The probability that a run which gets to the root gets here.
    double chance;
    std::uint32_t width = 1;
    bool is_border = false;
    /// It has no free variable, so it can be cut.
    bool is_closed = true;
    /// An erasable site that no earlier window has decided.
    bool may_erase = false;
  };

  void collect(const Draft& draft, Survey& survey, Start start);

  /// Makes a whole declaration one window, with a place for each node inside `rec` too.
  void collect_all(const Draft& draft, DeclId decl);

  NodeId root() const { return start_.root; }
  bool starts_session() const { return start_.starts_session; }
  /// In pre-order.
  const std::vector<Place>& places() const { return places_; }
  /// The position of the place that is `node`, or of the `rec` that holds it.
  std::size_t position_of(NodeId node) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(places_, node, {}, &Place::node) -
                                    places_.begin()) -
           1;
  }
  /// The first position past the place's subterm.
  std::size_t position_after(std::size_t position) const {
    return position_of(protocol_->end_of(places_[position].node) - 1) + 1;
  }
  bool may_erase(std::size_t position) const { return places_[position].may_erase; }
  /// Only if there is an erasable site.
  std::size_t role_count() const { return roles_.roles().size(); }
  const Borders& borders() const { return borders_; }
  /// The erasable sites, the likeliest first.
  const std::vector<NodeId>& erasable() const { return erasable_; }

 private:
  void list_roles(Survey& survey, const Draft& draft);

  const Protocol* protocol_ = nullptr;
  Start start_{};
  std::vector<Place> places_;
  Borders borders_;
  std::vector<NodeId> erasable_;
  std::vector<Place> unvisited_;
  RoleCollector roles_;
};

}  // namespace lc
