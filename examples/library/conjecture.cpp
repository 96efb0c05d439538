// Refutes "lightening adds no more declarations than it removes sites", on all cores.
#include <iostream>
#include <lightcheck/lightcheck.hpp>

using lightcheck::Outcome;
using lightcheck::Protocol;

Outcome adds_few_declarations(const Protocol& input, const Protocol& output) {
  const std::size_t removed = sites(input).size() - sites(output).size();
  const std::size_t added = output.declarations.size() - input.declarations.size();
  if (removed == 0) return Outcome::skipped();
  if (added <= removed) return true;
  return Outcome::fails(std::to_string(added) + " added for " + std::to_string(removed));
}

int main() {
  const lightcheck::Algorithm paper = lightcheck::Algorithm::Paper;
  const lightcheck::Claim claim("few-declarations", adds_few_declarations);

  const lightcheck::Report found = fuzz(paper, {claim}, {.seed = 1, .out = "refuted"});
  std::cout << found;

  // The saved files are plain .lgt, and fail for as long as the claim is false.
  const lightcheck::Report again = replay("refuted", paper, {claim});
  std::cout << again.counterexamples.size() << " of " << again.cases << " saved files fail\n";
  return found.holds() ? 0 : 1;
}
