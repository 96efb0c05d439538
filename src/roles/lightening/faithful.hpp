#pragma once

#include <vector>

#include "roles/lightening/faithful/window_search.hpp"
#include "roles/lightening/kept_site.hpp"

namespace lc {

/// Our lightening for real protocols: it erases only dismissals, keeps projectability and order,
/// and never costs more than it saves. Reusable between cases.
class FaithfulLightening {
 public:
  /// `input` must be projectable, and must outlive a call to `kept_sites`.
  void lighten(const Analysed& input, Analysed& output);
  /// The sites that the last `lighten` left, in order.
  std::vector<KeptSite> kept_sites() const;

  /// The cuts that it did not try for being needless.
  std::size_t untried_cuts() const { return untried_cuts_; }
  std::uint64_t extracted_nodes() const { return draft_.extracted_nodes(); }

 private:
  /// Where a place of the window stands, once that is searched.
  struct Enclosure {
    NodeId session;
    /// Whether `session` is a cut, with no choice between it and the place.
    bool follows_cut;
  };

  void lighten_declaration(DeclId decl);
  void queue_next_windows();

  Draft draft_;
  Survey survey_;
  Window window_;
  WindowSearch search_;
  std::vector<Window::Start> unsearched_;
  std::vector<Enclosure> enclosures_;
  /// Outer ones before those inside them.
  std::vector<Cut> cuts_;
  std::size_t untried_cuts_ = 0;
  /// The erasable sites of the windows whose budget ran out.
  IdMap<NodeId, bool> is_out_of_budget_;
};

}  // namespace lc
