#pragma once

#include "generators/case_builder.hpp"

namespace lc {

/// Builds well-formed types with no regard for projectability.
class AnyTypeBuilder {
 public:
  void build(CaseBuilder& builder, std::uint32_t budget);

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
  static void add_leaf(CaseBuilder& builder, const Hole& hole, std::uint32_t guarded);
  void add_interaction(CaseBuilder& builder, const Hole& hole);

  std::vector<Hole> holes_;
};

}  // namespace lc
