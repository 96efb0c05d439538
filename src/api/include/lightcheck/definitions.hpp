#pragma once

#include <lightcheck/protocol.hpp>

namespace lightcheck {

/// A redundant interaction.
struct Site {
  /// From 1.
  std::size_t number;
  /// Such as `a->b:done()`.
  std::string action;
  std::string declaration;
};

/// Definition 1: the signals that the entry reaches outside recursion, in the order of the text.
std::vector<Site> sites(const Protocol& protocol);

/// Definition 3, the function 𝕃, at the site with that number.
Protocol step(const Protocol& protocol, std::size_t site);

/// Definition 2, the function ⇓, on the body of the entry. The protocol must have the role.
Protocol remove_role(const Protocol& protocol, const std::string& role);

}  // namespace lightcheck
