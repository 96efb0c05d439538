#include "generators/generator.hpp"

#include "generators/names.hpp"

namespace lc {

Generator::Generator(const GeneratorOptions& options) : options_(options) {
  const std::shared_ptr<Vocabulary> names =
      generated_vocabulary(options.roles.value_or(kMostDrawnRoles));
  CallPlan::add_names(*names);
  names_ = names;
}

void Generator::generate(std::uint64_t seed, Protocol& output) {
  shop_.random = Random(seed);
  shop_.policy = draw_policy(options_, shop_.random);
  shop_.plan.draw(shop_.policy, shop_.random);
  shop_.output = &output;
  output.reset(names_);
  // Pages that are never touched cost nothing, whereas growing would copy.
  output.reserve(std::size_t{3} * shop_.policy.size);
  projectable_.begin_case(shop_);
  for (DeclId decl = DeclId::Entry; decl < shop_.plan.declarations().limit(); ++decl) {
    output.declare(shop_.plan.declarations()[decl].name);
    shop_.plan.begin(decl);
    if (options_.projectable) {
      projectable_.build(shop_, decl);
    } else {
      any_.build(shop_, shop_.plan.declarations()[decl].budget);
    }
  }
}

}  // namespace lc
