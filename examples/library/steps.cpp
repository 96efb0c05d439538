// Definitions 2 and 3, tested on random protocols. They recurse, as the paper's do.
// NOLINTBEGIN(misc-no-recursion)
#include <algorithm>
#include <iostream>
#include <lightcheck/lightcheck.hpp>
#include <span>

using namespace lightcheck;
using Names = std::vector<std::string>;

struct Lightener {
  Names taken;
  std::vector<Declaration> declarations{};

  Type declare(const Type& body) {
    std::string name = "new";
    while (std::ranges::count(taken, name) > 0) name += '\'';
    taken.push_back(name);
    declarations.push_back({name, body});
    return Type::call(name);
  }

  Type down(const Type& type, const std::string& role) {
    if (type.kind() != Type::Kind::Interaction) return type;
    if (type.receiver() == role) return type.is_signal() ? type.branches()[0].next : declare(type);
    std::vector<Branch> branches = type.branches();
    for (Branch& branch : branches) branch.next = down(branch.next, role);
    return Type::interaction(type.sender(), type.receiver(), branches);
  }

  Type step(const Type& type, std::span<const std::size_t> path, const std::string& role,
            bool knows) {
    if (path.empty()) return type.branches()[0].next;
    knows = knows || role == type.sender() || role == type.receiver();
    std::vector<Branch> branches = type.branches();
    for (std::size_t k = 0; k < branches.size(); ++k) {
      if (k == path[0]) branches[k].next = step(branches[k].next, path.subspan(1), role, knows);
      if (k != path[0] && !knows) branches[k].next = down(branches[k].next, role);
    }
    return Type::interaction(type.sender(), type.receiver(), branches);
  }
};
// NOLINTEND(misc-no-recursion)

Lightened my_step(const Type& type, const std::vector<std::size_t>& path, const Names& taken) {
  Type site = type;
  for (const std::size_t branch : path) site = site.branches()[branch].next;
  Lightener lightener{taken};
  return {lightener.step(type, path, site.receiver(), false), lightener.declarations};
}

Lightened my_down(const Type& type, const std::string& role, const Names& taken) {
  Lightener lightener{taken};
  return {lightener.down(type, role), lightener.declarations};
}

int main() {
  const Report report = fuzz(Steps{my_step, my_down}, {}, {.seed = 1, .cases = 2000});
  std::cout << report;
  return report.holds() ? 0 : 1;
}
