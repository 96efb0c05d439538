#include "properties/judges/cuts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "core/syntax/action.hpp"
#include "core/syntax/spelling.hpp"
#include "core/syntax/term_matcher.hpp"

namespace lc {
namespace {

class CutReader {
 public:
  /// Without `edits`, every site is to be gone, and anything may be cut.
  CutReader(const Analysed& input, const Analysed& output, const Rewrite* edits)
      : edits_(edits),
        input_(input),
        output_(output),
        before_(input.protocol()),
        after_(output.protocol()),
        originals_(after_.declarations().size()),
        is_placed_(after_.declarations().size()),
        matcher_(input, output) {}

  tl::expected<std::vector<NodeId>, Mismatch> read() {
    if (std::optional<Mismatch> lost = pair_declarations()) return tl::unexpected(*lost);
    const NodeId old_node = matcher_.find_mismatch(
        [&](DeclId before, DeclId after) { return originals_[after] == before; },
        [&](NodeId& before, NodeId& after) { return pass_erasures_and_cut(before, after); });
    if (old_node != NodeId::None) {
      return tl::unexpected(
          Mismatch{fmt::format("in {}, the output is not the input with its sites erased and some "
                               "interactions cut out",
                               spell_name(before_.name_of(before_.declaration_of(old_node)))),
                   old_node});
    }
    if (std::ranges::count(is_placed_, false) > 0)
      return tl::unexpected(Mismatch{"the output has a new declaration that nothing calls"});
    std::ranges::sort(cuts_);
    return std::move(cuts_);
  }

 private:
  std::optional<Mismatch> pair_declarations() {
    IntegerMap<DeclName, DeclId> by_name;
    for (DeclId decl{1}; decl < after_.declarations().limit(); ++decl)
      by_name.emplace(after_.declarations()[decl].name, decl);
    by_name.insert_or_assign(before_.declarations().front().name, DeclId::Entry);
    for (DeclId decl = DeclId::Entry; decl < before_.declarations().limit(); ++decl) {
      const auto found = by_name.find(before_.declarations()[decl].name);
      if (found == by_name.end())
        return Mismatch{"the output lacks the declaration " + spell_name(before_.name_of(decl))};
      originals_[found->second] = decl;
      is_placed_[found->second] = true;
      matcher_.add(decl, found->second);
    }
    return std::nullopt;
  }

  bool pass_erasures_and_cut(NodeId& old_node, NodeId& new_node) {
    while (edits_ == nullptr ? input_.is_site(old_node) : edits_->fate(old_node) == Fate::Erase)
      old_node = first_branch(old_node);
    const bool is_cut = after_[new_node].is(Kind::Call) && !is_placed_[output_.callee(new_node)];
    if (edits_ != nullptr && is_cut != (edits_->fate(old_node) == Fate::Cut)) return false;
    if (is_cut) {
      is_placed_[output_.callee(new_node)] = true;
      cuts_.push_back(old_node);
      new_node = after_.root(output_.callee(new_node));
    }
    return true;
  }

  const Rewrite* edits_;
  const Analysed& input_;
  const Analysed& output_;
  const Protocol& before_;
  const Protocol& after_;
  /// Both by the output's declarations.
  IdMap<DeclId, std::optional<DeclId>> originals_;
  IdMap<DeclId, bool> is_placed_;
  TermMatcher matcher_;
  std::vector<NodeId> cuts_;
};

}  // namespace

tl::expected<std::vector<NodeId>, Mismatch> read_cuts(const Analysed& input,
                                                      const Analysed& output) {
  return CutReader(input, output, nullptr).read();
}

std::optional<Mismatch> mismatch_with(const Rewrite& edits, const Analysed& input,
                                      const Analysed& output) {
  const auto cuts = CutReader(input, output, &edits).read();
  return cuts ? std::nullopt : std::optional(cuts.error());
}

}  // namespace lc
