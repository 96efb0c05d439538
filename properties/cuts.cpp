#include "properties/cuts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "syntax/action.hpp"
#include "syntax/sameness.hpp"
#include "syntax/spelling.hpp"

namespace lc {
namespace {

class CutReader {
 public:
  CutReader(const Analysed& input, const Analysed& output)
      : input_(input),
        output_(output),
        before_(input.protocol()),
        after_(output.protocol()),
        originals_(after_.declarations().size()),
        is_placed_(after_.declarations().size()),
        partners_(before_.node_count()),
        branches_(after_.names().labels.size()) {}

  Result<std::vector<NodeId>> read() {
    if (const Result<void> paired = pair_declarations(); !paired) return pass_on(paired);
    while (!unmatched_.empty()) {
      const auto [old_node, new_node] = unmatched_.back();
      unmatched_.pop_back();
      if (match(old_node, new_node)) continue;
      return bad_input(fmt::format(
          "in {}, the output is not the input with its sites erased and some interactions cut out",
          spell_name(before_.name_of(before_.declaration_of(old_node)))));
    }
    if (std::ranges::count(is_placed_, false) > 0)
      return bad_input("the output has a new declaration that nothing calls");
    std::ranges::sort(cuts_);
    return std::move(cuts_);
  }

 private:
  Result<void> pair_declarations() {
    IntegerMap<DeclName, DeclId> by_name;
    for (DeclId decl{1}; decl < after_.declarations().limit(); ++decl)
      by_name.emplace(after_.declarations()[decl].name, decl);
    by_name.insert_or_assign(before_.declarations().front().name, DeclId::Entry);
    for (DeclId decl = DeclId::Entry; decl < before_.declarations().limit(); ++decl) {
      const auto found = by_name.find(before_.declarations()[decl].name);
      if (found == by_name.end())
        return bad_input("the output lacks the declaration " + spell_name(before_.name_of(decl)));
      originals_[found->second] = decl;
      is_placed_[found->second] = true;
      unmatched_.emplace_back(before_.root(decl), after_.root(found->second));
    }
    return {};
  }

  bool match(NodeId old_node, NodeId new_node) {
    while (input_.is_site(old_node)) old_node = first_branch(old_node);
    if (after_[new_node].is(Kind::Call) && !is_placed_[output_.callee(new_node)]) {
      is_placed_[output_.callee(new_node)] = true;
      cuts_.push_back(old_node);
      new_node = after_.root(output_.callee(new_node));
    }
    partners_[old_node] = new_node;
    if (before_[old_node].kind() != after_[new_node].kind()) return false;
    switch (before_[old_node].kind()) {
      case Kind::End: return true;
      case Kind::Variable: return partners_[input_.binder(old_node)] == output_.binder(new_node);
      case Kind::Call: return originals_[output_.callee(new_node)] == input_.callee(old_node);
      case Kind::Rec:
        unmatched_.emplace_back(first_branch(old_node), first_branch(new_node));
        return true;
      default: return branches_.pair(before_, old_node, after_, new_node, unmatched_);
    }
  }

  const Analysed& input_;
  const Analysed& output_;
  const Protocol& before_;
  const Protocol& after_;
  /// Both by the output's declarations.
  IdMap<DeclId, std::optional<DeclId>> originals_;
  IdMap<DeclId, bool> is_placed_;
  IdMap<NodeId, NodeId> partners_;
  BranchPairer branches_;
  std::vector<std::pair<NodeId, NodeId>> unmatched_;
  std::vector<NodeId> cuts_;
};

}  // namespace

Result<std::vector<NodeId>> read_cuts(const Analysed& input, const Analysed& output) {
  return CutReader(input, output).read();
}

}  // namespace lc
