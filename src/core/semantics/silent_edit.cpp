// A step erases a few sites and cuts a few subterms, so its output is nearly its input. This reads
// the two side by side, and trusts nothing that the step says of itself. A pair of subterms matches
//
//   - if they have the same nodes and links, in which case they are equal, and call the same
//     declarations;
//   - if both are one interaction, a site on both sides or on neither, and their branches match;
//   - if the left is a site, and what follows it matches the right; or
//   - if the right calls a new declaration, whose body matches the left.
//
// Each old declaration must match itself. Sites and calls are silent under both semantics, and the
// last two rules can only be applied finitely often in a row, so the pairs are a weak bisimulation.
// A `rec` matches by the first rule only, which is why no variable needs a thought: no other rule
// goes below a binder. Anything else is left to Comparer, which alone can say "different".
// proofs/lemmas/UnfoldEdits.v makes this argument in full, for edits outside recursion.
#include "core/semantics/silent_edit.hpp"

#include <cstring>

namespace lc {
namespace {

bool have_one_head(Node one, Node other) {
  other.set_extent(one.extent());
  return one.after({}) == other.after({});
}

/// How many single messages in a row the two have in common.
std::uint32_t common_run(const Node* one, const Link* ones, const Node* other, const Link* others) {
  std::uint32_t k = 0;
  while (one[k].is(Kind::Interaction) && have_one_head(one[k], other[k]) && ones[k] == others[k] &&
         one[k + 1].extent() + 1 == one[k].extent() &&
         other[k + 1].extent() + 1 == other[k].extent() &&
         one[k + 1].message() == other[k + 1].message())
    ++k;
  return k;
}

}  // namespace

[[gnu::flatten]] bool SilentEdit::leads(const Analysed& input, const Analysed& output) {
  const Protocol& left = input.protocol();
  const Protocol& right = output.protocol();
  if (&left.names() != &right.names() || right.declarations().size() < left.declarations().size())
    return false;
  input_ = &input;
  output_ = &output;
  budget_ = 2 * std::ssize(left.nodes());
  unmatched_.clear();
  for (const DeclId decl : left.declarations().ids())
    unmatched_.push_back({left.root(decl), right.root(decl)});
  while (!unmatched_.empty()) {
    const Pair pair = unmatched_.back();
    unmatched_.pop_back();
    if (!match(pair)) return false;
  }
  return true;
}

bool SilentEdit::is_copy(Pair pair) {
  const Node* const one = &input_->protocol()[pair.left];
  const Node* const other = &output_->protocol()[pair.right];
  const std::uint32_t extent = one->extent();
  if (extent != other->extent() || !have_one_head(*one, *other) ||
      input_->links()[pair.left] != output_->links()[pair.right])
    return false;
  static_assert(std::has_unique_object_representations_v<Node> &&
                std::has_unique_object_representations_v<Link>);
  if (extent == 1 || (std::memcmp(one + 1, other + 1, (extent - 1) * sizeof(Node)) == 0 &&
                      std::memcmp(&input_->links()[pair.left], &output_->links()[pair.right],
                                  extent * sizeof(Link)) == 0))
    return true;
  budget_ -= extent;
  return false;
}

bool SilentEdit::add_branches(Pair pair) {
  const Protocol& left = input_->protocol();
  const Protocol& right = output_->protocol();
  if (!left[pair.left].is(Kind::Interaction) ||
      !have_one_head(left[pair.left], right[pair.right]) ||
      input_->links()[pair.left] != output_->links()[pair.right])
    return false;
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
  const Protocol& right = output_->protocol();
  while (budget_ > 0) {
    if (is_copy(pair)) return true;
    if (const std::uint32_t run = common_run(&left[pair.left], &input_->links()[pair.left],
                                             &right[pair.right], &output_->links()[pair.right]);
        run > 0) {
      pair = {pair.left + run, pair.right + run};
    } else if (add_branches(pair)) {
      return true;
    } else if (input_->is_site(pair.left)) {
      ++pair.left;
    } else if (right[pair.right].is(Kind::Call) &&
               output_->callee(pair.right) >= left.declarations().limit()) {
      pair.right = right.root(output_->callee(pair.right));
      --budget_;
    } else {
      return false;
    }
  }
  return false;
}

}  // namespace lc
