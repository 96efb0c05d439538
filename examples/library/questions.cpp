// Takes the step at each site of a protocol, and says what that does.
#include <iostream>
#include <lightcheck/lightcheck.hpp>

using namespace lightcheck;

int main(int argc, char** argv) {
  const auto loaded = load(argc > 1 ? argv[1] : "-");
  const auto* const input = std::get_if<Protocol>(&loaded);
  if (const auto* const error = std::get_if<ParseError>(&loaded))
    std::cerr << error->message << '\n';
  if (input == nullptr) return 2;

  std::cout << count_traces(*input, Semantics::Strict, 10).count << " traces of up to 10 actions\n";
  for (const Site& site : sites(*input)) {
    const Protocol output = step(*input, site.number);
    std::cout << site.action << ": " << (compare(*input, output).equivalent ? "sound" : "unsound")
              << ", saves " << net_saving(*input, output);
    if (const auto stranding = project(output).stranding)
      std::cout << ", strands " << stranding->role;
    std::cout << '\n';
  }
}
