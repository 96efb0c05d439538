// Call a subterm *self-contained* if every role with a part in it knows when it is there. No set of
// points then reaches across its top, so the whole projects exactly if the subterm does and the
// rest does, and the saving is a sum over the two. Self-contained subterms thus slice a declaration
// into *windows*, which are decided one at a time from the top down, each by a search of its own.
//
// A window is only ever left projectable and no dearer than before, and what lies below its borders
// is still unchanged when its own turn comes. Order is kept because a cut only adds to it, and no
// visible event follows from an erasable site. Windows are small in practice, and the search has a
// budget in proportion to the input, so the whole is near linear. docs/faithful.md works through an
// example.

#include "roles/lightening/faithful.hpp"

#include <algorithm>
#include <span>

namespace lc {

void FaithfulLightening::lighten(const Analysed& input, Analysed& output) {
  draft_.reset(input);
  cuts_.clear();
  untried_cuts_ = 0;
  if (survey_.find_erasable(input, draft_.openers())) {
    search_.reset(draft_);
    is_out_of_budget_.assign(input.protocol().node_count(), false);
    for (const DeclId decl : input.straight_declarations()) lighten_declaration(decl);
    untried_cuts_ = join_needless_cuts(draft_, cuts_);
  }
  draft_.write(output.edit());
  analyse_trusted(output);
}

void FaithfulLightening::lighten_declaration(DeclId decl) {
  if (!survey_.enter(decl)) return;
  for (unsearched_.assign(1, {draft_.protocol().root(decl), true}); !unsearched_.empty();) {
    window_.collect(draft_, survey_, unsearched_.back());
    unsearched_.pop_back();
    if (!window_.erasable().empty() && !search_.search(window_)) {
      for (const NodeId site : window_.erasable()) is_out_of_budget_[site] = true;
    }
    queue_next_windows();
  }
}

void FaithfulLightening::queue_next_windows() {
  const auto mark = static_cast<std::ptrdiff_t>(unsearched_.size());
  const std::vector<Window::Place>& places = window_.places();
  enclosures_.assign(1, {window_.root(), false});
  for (const Window::Place& place : std::span(places).subspan(1)) {
    Enclosure enclosure = enclosures_[place.parent];
    enclosure.follows_cut =
        enclosure.follows_cut && draft_.protocol().has_one_child(places[place.parent].node);
    if (draft_.fate(place.node) == Fate::Cut) {
      cuts_.push_back({place.node, enclosure.session});
      enclosure = {place.node, true};
    }
    enclosures_.push_back(enclosure);
    if (place.is_border)
      unsearched_.push_back(
          {enclosure.follows_cut ? enclosure.session : place.node, enclosure.follows_cut});
  }
  // The first is next, to follow the storage order.
  std::reverse(unsearched_.begin() + mark, unsearched_.end());
}

std::vector<KeptSite> FaithfulLightening::kept_sites() const {
  using enum KeptSite::Reason;
  const Dismissals& dismissals = survey_.dismissals();
  std::vector<KeptSite> kept;
  for (const NodeId site : draft_.input().sites()) {
    if (draft_.fate(site) == Fate::Erase) continue;
    if (survey_.is_erasable(site)) {
      kept.push_back({site, is_out_of_budget_[site] ? OutOfBudget : DoesNotPay});
    } else if (dismissals.contains(site)) {
      kept.push_back({site, survey_.tells_starter(site) ? TellsStarter : OrdersLaterMessages});
    } else {
      kept.push_back({site, dismissals.is_idle(site) ? NoAlternative : ReceiverGoesOn});
    }
  }
  return kept;
}

}  // namespace lc
