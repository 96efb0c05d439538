#pragma once

#include <vector>

#include "lightening/faithful/window_search.hpp"
#include "lightening/kept_site.hpp"

namespace lc {

/// Our lightening for real protocols: it erases only dismissals, keeps projectability and order,
/// and never costs more than it saves. Reusable between cases.
class FaithfulLightening {
 public:
  /// `input` must be projectable, and must outlive a call to `kept_sites`.
  void lighten(const Analysed& input, Analysed& output);
  /// The sites that the last `lighten` left, in order.
  std::vector<KeptSite> kept_sites() const;

 private:
  struct Cut {
    NodeId node;
    /// The root of the window or cut that it hangs in.
    NodeId home;
  };

  /// Where a place of the window stands, once that is settled.
  struct Standing {
    NodeId home;
    /// Whether `home` is a cut, with no choice between it and the place.
    bool follows_cut;
  };

  void lighten_declaration(DeclId decl);
  void queue_next_windows();
  void join_needless_cuts();

  Draft draft_;
  Survey survey_;
  Window window_;
  WindowSearch search_;
  std::vector<Window::Start> unsettled_;
  std::vector<Standing> standings_;
  /// Outer ones before those inside them.
  std::vector<Cut> cuts_;
};

}  // namespace lc
