#pragma once

#include <string>
#include <string_view>

#include "roles/projection/role_machine.hpp"

namespace lc {

/// A Graphviz graph of roles' machines, each in a box of its own.
class MachinePicture {
 public:
  /// A state with a conflict is drawn in red, and so is a `fault`, below the title.
  void add(const RoleMachine& machine, const NamedTerms& protocol, std::string_view title,
           std::string_view fault = "");
  std::string text() const;

 private:
  std::string clusters_;
  std::size_t count_ = 0;
};

}  // namespace lc
