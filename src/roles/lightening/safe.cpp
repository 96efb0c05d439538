// The only edits are erasing a site and cutting a closed subterm outside recursion, and both are
// silent moves, so the language is kept. For projectability, each declaration is split into the
// smallest sessions that project, with as few sites as the search can manage, and sessions are then
// joined wherever a cut is needless. Projectability is a condition on each session alone, given who
// opens its calls. So no opener changes unless the whole output is projected again, and no session
// is accepted without an argument or a projection of its own. docs/safe.md works through an
// example.

#include "roles/lightening/safe.hpp"

#include <algorithm>
#include <cassert>

#include "core/syntax/limits.hpp"
#include "roles/lightening/budgets.hpp"

namespace lc {

const std::vector<NodeId>& SafeLightening::lighten(const Analysed& input, Analysed& output) {
  kept_.clear();
  unsearched_.clear();
  untried_cuts_ = 0;
  openings_.clear();
  paper_.lighten(input, output.edit());
  if (is_projectable(output)) return kept_;

  // The simplest results come first: the paper's above, then every site erased and nothing cut.
  draft_.reset(input);
  for (const NodeId site : input.sites()) draft_.set(site, Fate::Erase);
  draft_.write(output.edit());
  if (is_projectable(output)) return kept_;

  const bool is_large = input.protocol().node_count() > kLargestToKeepBuffers;
  if (is_large) output = Analysed();
  draft_.reset(input);
  partition_.reset(draft_);
  for (const DeclId decl : input.straight_declarations()) split_declaration(decl);
  partition_.finish_splitting();
  release_openings(output);
  untried_cuts_ = partition_.join();
  if (is_large) partition_ = Partition();
  draft_.write(output.edit());
  if (is_large) draft_ = Draft();
  analyse_trusted(output);
  assert(output.sites().size() == kept_.size());
  std::ranges::sort(kept_);
  std::ranges::sort(unsearched_);
  return kept_;
}

bool SafeLightening::is_projectable(Analysed& output) {
  analyse_trusted(output);
  const Projectability verdict = projection_.decide(output);
  if (output.protocol().node_count() > kLargestToKeepBuffers) projection_ = Projection();
  return verdict == Projectability::Projectable;
}

void SafeLightening::split_declaration(DeclId decl) {
  const NodeId root = draft_.protocol().root(decl);
  const NodeId head = partition_.head(root);
  if (decl == DeclId::Entry || draft_.opener(root) == draft_.opener(head)) {
    for (NodeId site = root; site < head; ++site) draft_.set(site, Fate::Erase);
    partition_.split(head, kept_, unsearched_);
    return;
  }
  openings_.push_back(root);
  partition_.split(root, kept_, unsearched_);
}

// Another opener concerns every caller, so each trial projects the whole output.
void SafeLightening::release_openings(Analysed& output) {
  if (openings_.empty() || try_erasing(openings_, output)) return;
  std::size_t trials =
      openings_.size() == 1 ? 0 : budget::kNodesForOpeners / draft_.protocol().node_count();
  for (const NodeId opening : openings_) {
    if (trials == 0 || !try_erasing({&opening, 1}, output)) kept_.push_back(opening);
    if (trials == 0 && openings_.size() > 1) unsearched_.push_back(opening);
    if (trials > 0) --trials;
  }
}

bool SafeLightening::try_erasing(std::span<const NodeId> openings, Analysed& output) {
  for (const NodeId opening : openings) draft_.set(opening, Fate::Erase);
  draft_.write(output.edit());
  if (is_projectable(output)) {
    draft_.adopt_openers(output);
    return true;
  }
  for (const NodeId opening : openings) draft_.set(opening, Fate::Keep);
  return false;
}

}  // namespace lc
