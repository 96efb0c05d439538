#pragma once

#include "generators/workshop.hpp"

namespace lc {

/// Builds well-formed types with no regard for projectability.
class AnyTypeBuilder {
 public:
  void build(Workshop& shop, std::uint32_t budget);

 private:
  struct Hole {
    std::uint32_t budget;
    Message incoming{};
    /// A bit for each variable that is bound here.
    std::uint32_t variables = 0;
    Node previous = Node::end();
    bool after_signal = false;
    bool on_spine = true;
  };
  static void add_leaf(Workshop& shop, const Hole& hole, std::uint32_t guarded);
  void add_interaction(Workshop& shop, const Hole& hole);

  std::vector<Hole> holes_;
};

}  // namespace lc
