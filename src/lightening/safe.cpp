#include "lightening/safe.hpp"

#include "syntax/limits.hpp"

namespace lc {

const std::vector<KeptSite>& SafeLightening::lighten(const Analysed& input, Analysed& output) {
  kept_.clear();
  openings_.clear();
  paper_.lighten(input, output.edit());
  if (is_projectable(output)) return kept_;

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
  partition_.join();
  if (is_large) partition_ = Partition();
  draft_.write(output.edit());
  if (is_large) draft_ = Draft();
  analyse_trusted(output);
  std::ranges::sort(kept_, {}, &KeptSite::site);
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
    partition_.split(head, kept_);
    return;
  }
  const Role next_opener = draft_.opener(head);
  openings_.push_back({root, next_opener == Role::None ? draft_.opener(root) : next_opener});
  partition_.split(root, kept_);
}

// Another opener concerns every caller, so each trial projects the whole output.
void SafeLightening::release_openings(Analysed& output) {
  if (openings_.empty() || try_erasing(openings_, output)) return;
  constexpr std::size_t kNodesForTrials = 200'000;
  std::size_t trials = openings_.size() == 1 ? 0 : kNodesForTrials / draft_.protocol().node_count();
  for (const KeptSite& opening : openings_) {
    if (trials == 0 || !try_erasing({&opening, 1}, output)) kept_.push_back(opening);
    if (trials > 0) --trials;
  }
}

bool SafeLightening::try_erasing(std::span<const KeptSite> openings, Analysed& output) {
  for (const KeptSite& opening : openings) draft_.set(opening.site, Fate::Erase);
  draft_.write(output.edit());
  if (is_projectable(output)) {
    draft_.adopt_openers(output);
    return true;
  }
  for (const KeptSite& opening : openings) draft_.set(opening.site, Fate::Keep);
  return false;
}

}  // namespace lc
