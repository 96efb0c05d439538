// Judges the pairs of draw_pairs in each way that lightcheck has. For each it prints the verdicts
// as `lightcheck-model verdicts` does: first with the names of each side apart, as `equiv` has
// them, and then with shared names, as `fuzz` has them. Last comes whether SilentEdit vouches for
// the pair, and is right about its sites.
#include <iostream>

#include "core/lgt/lgt_reader.hpp"
#include "core/semantics/equivalence.hpp"
#include "core/semantics/silent_edit.hpp"
#include "core/syntax/translation.hpp"

namespace lc {
namespace {

void print_verdicts(const Analysed& left, const Analysed& right) {
  Comparer comparer;
  for (const Semantics semantics : {Semantics::Paper, Semantics::Unfold, Semantics::Strict}) {
    const Comparison comparison = comparer.compare(left, right, semantics);
    switch (comparison.verdict) {
      case Comparison::Answer::Equivalent: std::cout << "= "; break;
      case Comparison::Answer::Different: std::cout << comparison.trace.size() << ' '; break;
      case Comparison::Answer::Inconclusive: std::cout << "? "; break;
    }
  }
}

Analysed with_names_of(const Analysed& reference, Protocol protocol) {
  adopt_names(reference.protocol(), protocol);
  return analysed(std::move(protocol));
}

void judge_pair(const std::string& line) {
  const std::size_t tab = line.find('\t');
  Analysed left = read_lgt(line.substr(0, tab)).value();
  Analysed right = read_lgt(line.substr(tab + 1)).value();
  print_verdicts(left, right);
  right = with_names_of(left, right.protocol());
  left = with_names_of(right, left.protocol());
  print_verdicts(left, right);
  SilentEdit edit;
  if (!edit.leads(left, right.protocol())) {
    std::cout << '-';
  } else {
    std::cout << (right.sites().size() + edit.erased().size() == left.sites().size()
                      ? "edit"
                      : "other-sites");
  }
}

}  // namespace
}  // namespace lc

int main() {
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line); std::cout << '\n') {
    try {
      lc::judge_pair(line);
    } catch (const std::exception& error) {
      std::cout << "error: " << error.what();
    }
  }
  return std::cout.flush() ? 0 : 1;
}
