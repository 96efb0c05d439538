#pragma once

#include <vector>

#include "core/syntax/analysed.hpp"

namespace lc {

/// One pass over the output of a step, which shows all that is usually asked of it. Reusable
/// between cases.
class SilentEdit {
 public:
  /// Whether the output is the input, but for sites that are gone and subterms that are now called.
  /// If so, it is well-formed, has the input's language under `paper` and `unfold`, and has the
  /// input's sites less those that are `erased`. False proves nothing.
  bool leads(const Analysed& input, const Protocol& output);
  const std::vector<NodeId>& erased() const { return erased_; }

 private:
  struct Pair {
    NodeId left;
    NodeId right;
  };
  struct NewDeclaration {
    DeclName name;
    /// NodeId::None once its call has been met.
    NodeId root;
  };

  bool list_new_declarations();
  NodeId take_new_declaration(DeclName name);
  bool match(Pair pair);
  bool is_copy(Pair pair);
  bool add_branches(Pair pair);

  const Analysed* input_ = nullptr;
  const Protocol* output_ = nullptr;
  std::vector<Pair> unmatched_;
  /// Sorted by name.
  std::vector<NewDeclaration> new_;
  std::size_t uncalled_ = 0;
  std::vector<NodeId> erased_;
  /// In nodes: what may still be spent on subterms that turn out to be no copies.
  std::ptrdiff_t budget_ = 0;
};

}  // namespace lc
