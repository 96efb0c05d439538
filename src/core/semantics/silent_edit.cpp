// A step erases a few sites and cuts a few subterms, so its output is nearly its input. This reads
// the two side by side, and trusts nothing that the step says of itself. A pair of subterms matches
//
//   - if they have the same nodes;
//   - if both are one interaction, and their branches match;
//   - if the left is a site, and what follows it matches the right; or
//   - if the right calls a new declaration, whose body matches the left.
//
// Each old declaration must keep its name and match itself, and each new one must have a new name
// and be called exactly once. So every node of the output is a copy of one of the input, or such a
// call. A `rec` matches by the first rule only, so no variable leaves its binder, and no new call
// is inside one. The output is therefore well-formed, without being analysed. Its calls are those
// of the input, some by way of a new declaration, so the same parts are reachable and looping, and
// a copy is a site exactly if its original is.
//
// Sites and calls are silent under both semantics, and the last two rules can only be applied
// finitely often in a row, so the pairs are a weak bisimulation. Anything else is left to Comparer,
// which alone can say "different". proofs/lemmas/LoopingEdits.v and UnfoldEdits.v argue in full
// that such edits keep the looping declarations and the language.
#include "core/semantics/silent_edit.hpp"

#include <algorithm>
#include <utility>

namespace lc {
namespace {

bool have_one_head(Node one, Node other) {
  other.set_extent(one.extent());
  return one.after({}) == other.after({});
}

/// From two interactions with one head: how many single messages lead to two more such.
std::uint32_t common_run(const Node* one, const Node* other) {
  std::uint32_t k = 1;
  for (; one[k].extent() + k == one->extent() && one[k].is(Kind::Interaction); ++k) {
    Node expected = one[k];
    expected.set_extent(other->extent() - k);
    if (other[k] != expected) break;
  }
  return k - 1;
}

}  // namespace

[[gnu::flatten]] bool SilentEdit::leads(const Analysed& input, const Protocol& output) {
  const Protocol& left = input.protocol();
  input_ = &input;
  output_ = &output;
  if (&left.names() != &output.names() || left.site_rule() != SiteRule() ||
      output.site_rule() != SiteRule() || !list_new_declarations())
    return false;
  budget_ = 2 * std::ssize(left.nodes());
  erased_.clear();
  unmatched_.clear();
  for (const DeclId decl : left.declarations().ids()) {
    if (output.declarations()[decl].name != left.declarations()[decl].name) return false;
    unmatched_.push_back({left.root(decl), output.root(decl)});
  }
  while (!unmatched_.empty()) {
    const Pair pair = unmatched_.back();
    unmatched_.pop_back();
    if (!match(pair)) return false;
  }
  return uncalled_ == 0;
}

// Of two with one name only the first is ever found, so the other stays uncalled.
bool SilentEdit::list_new_declarations() {
  const std::size_t old_count = input_->protocol().declarations().size();
  if (output_->declarations().size() < old_count) return false;
  new_.clear();
  for (const Declaration& decl : std::span(output_->declarations()).subspan(old_count)) {
    if (input_->declares(decl.name)) return false;
    new_.push_back({decl.name, decl.root});
  }
  if (!std::ranges::is_sorted(new_, {}, &NewDeclaration::name))
    std::ranges::sort(new_, {}, &NewDeclaration::name);
  uncalled_ = new_.size();
  return true;
}

/// Its body, or NodeId::None.
NodeId SilentEdit::take_new_declaration(DeclName name) {
  const auto found = std::ranges::lower_bound(new_, name, {}, &NewDeclaration::name);
  if (found == new_.end() || found->name != name) return NodeId::None;
  --uncalled_;
  return std::exchange(found->root, NodeId::None);
}

bool SilentEdit::is_copy(Pair pair) {
  const std::uint32_t extent = input_->protocol()[pair.left].extent();
  if (extent != (*output_)[pair.right].extent()) return false;
  if (input_->protocol().is_copy(pair.left, *output_, pair.right)) return true;
  budget_ -= extent;
  return false;
}

bool SilentEdit::add_branches(Pair pair) {
  const Protocol& left = input_->protocol();
  const Protocol& right = *output_;
  const std::size_t mark = unmatched_.size();
  const Pair stop{left.end_of(pair.left), right.end_of(pair.right)};
  Pair branch{first_branch(pair.left), first_branch(pair.right)};
  for (; branch.left < stop.left && branch.right < stop.right &&
         left[branch.left].message() == right[branch.right].message();
       branch = {left.end_of(branch.left), right.end_of(branch.right)}) {
    if (!left[branch.left].is(Kind::End) || !right[branch.right].is(Kind::End))
      unmatched_.push_back(branch);
  }
  if (branch.left == stop.left && branch.right == stop.right) return true;
  unmatched_.resize(mark);
  return false;
}

bool SilentEdit::match(Pair pair) {
  const Protocol& left = input_->protocol();
  const Protocol& right = *output_;
  while (budget_ > 0 && pair.right != NodeId::None) {
    if (is_copy(pair)) return true;
    if (left[pair.left].is(Kind::Interaction) &&
        have_one_head(left[pair.left], right[pair.right])) {
      const std::uint32_t run = common_run(&left[pair.left], &right[pair.right]);
      pair = {pair.left + run, pair.right + run};
      if (add_branches(pair)) return true;
    }
    if (input_->is_site(pair.left)) {
      erased_.push_back(std::exchange(pair.left, first_branch(pair.left)));
    } else if (right[pair.right].is(Kind::Call)) {
      pair.right = take_new_declaration(right[pair.right].callee());
    } else {
      return false;
    }
  }
  return false;
}

}  // namespace lc
