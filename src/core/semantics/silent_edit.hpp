#pragma once

#include <vector>

#include "core/syntax/analysed.hpp"

namespace lc {

/// A quick way to show that two protocols have one language, under `paper` and `unfold` alike.
/// Reusable between cases.
class SilentEdit {
 public:
  /// Whether the output is the input, but for sites that are gone and subterms that are now called.
  /// False proves nothing.
  bool leads(const Analysed& input, const Analysed& output);

 private:
  struct Pair {
    NodeId left;
    NodeId right;
  };

  bool match(Pair pair);
  bool is_copy(Pair pair);
  bool add_branches(Pair pair);

  const Analysed* input_ = nullptr;
  const Analysed* output_ = nullptr;
  std::vector<Pair> unmatched_;
  /// In nodes: what may still be spent on calls, and on subterms that turn out to be no copies.
  std::ptrdiff_t budget_ = 0;
};

}  // namespace lc
