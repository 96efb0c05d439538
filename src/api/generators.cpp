#include <lightcheck/generators.hpp>
#include <stdexcept>

#include "api/conversion.hpp"
#include "generators/rapidcheck_generators.hpp"
#include "syntax/limits.hpp"

namespace lightcheck {

rc::Gen<Protocol> protocols(const GeneratorOptions& options) {
  if (options.size == 0 || options.size > lc::kMaxInteractions || options.roles == 1 ||
      options.roles > lc::kMaxGeneratedRoles) {
    throw std::invalid_argument("lightcheck::protocols: size or roles is out of range");
  }
  lc::GeneratorOptions internal{.size = options.size, .projectable = options.projectable};
  if (options.roles != 0) internal.roles = options.roles;
  return rc::gen::map(lc::arbitrary_protocol(internal),
                      [](const lc::Protocol& flat) { return lc::to_public(flat); });
}

}  // namespace lightcheck
