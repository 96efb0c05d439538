#include <lightcheck/generators.hpp>

#include "api/arbitrary.hpp"
#include "api/conversion.hpp"

namespace lightcheck {

rc::Gen<Protocol> protocols(const GeneratorOptions& options) {
  return rc::gen::map(lc::arbitrary_protocol(lc::from_public(options)), [](lc::Protocol flat) {
    return lc::to_public(lc::analysed(std::move(flat)));
  });
}

}  // namespace lightcheck
