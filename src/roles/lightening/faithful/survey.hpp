#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/syntax/analysed.hpp"
#include "roles/lightening/draft.hpp"
#include "roles/projection/dismissals.hpp"

namespace lc {

/// What `faithful` learns about its input before it edits anything. Reusable between cases.
class Survey {
 public:
  /// Finds the sites that may go, and says whether there is one. `input` must be projectable.
  bool find_erasable(const Analysed& input, const Openers& openers);
  /// A dismissal that nothing visible depends on, and that is not to the starter.
  bool is_erasable(NodeId node) const {
    return dismissals_.contains(node) && quiet_.contains(node) && !tells_starter(node);
  }
  bool tells_starter(NodeId site) const {
    return input_->protocol()[site].receiver() == (*openers_)[DeclId::Entry];
  }
  const Dismissals& dismissals() const { return dismissals_; }

  /// Prepares the two questions below for one declaration. False if it has no erasable site.
  bool enter(DeclId decl);
  /// Whether every role with a part in the subterm knows when it is there. Edits inside such a
  /// subterm and edits outside it cannot spoil each other.
  bool is_self_contained(NodeId node) const {
    return spans_[node].first >= node && spans_[node].last < input_->protocol().end_of(node);
  }
  /// Those of `roles` that have a part in each border.
  void fill_in_roles(std::span<const Role> roles, Borders& borders);

 private:
  /// The first and last node that some node of a subterm has to be decided with.
  struct Span {
    NodeId first;
    NodeId last;

    void include(Span other) { *this = {std::min(first, other.first), std::max(last, other.last)}; }
  };

  void tie_members(const Session& session, const PointSet& set);
  void tie_later_signals(const Session& session);

  const Analysed* input_ = nullptr;
  const Openers* openers_ = nullptr;
  Dismissals dismissals_;
  IdleSignals quiet_;

  OwnPoints own_points_;
  IdMap<NodeId, Span> spans_;
  IdMap<Role, NodeId> dismissed_at_;
  std::vector<std::pair<std::size_t, Role>> parts_;
};

}  // namespace lc
