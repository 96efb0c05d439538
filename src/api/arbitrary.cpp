#include "api/arbitrary.hpp"

#include "core/lgt/lgt_writer.hpp"
#include "generators/generator.hpp"
#include "generators/shrinkable.hpp"

namespace lc {

rc::Gen<Protocol> arbitrary_protocol(const GeneratorOptions& options) {
  // RapidCheck's size is ignored: each case draws its own, as in `fuzz`.
  return [options](const rc::Random& random, int /*size*/) {
    Protocol protocol;
    Generator(options).generate(rc::Random(random).next(), protocol);
    return shrinkable_protocol(std::move(protocol), options.projectable);
  };
}

void showValue(const Protocol& protocol, std::ostream& out) { write_lgt(protocol, out); }

}  // namespace lc
