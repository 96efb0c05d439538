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
  constexpr std::uint64_t kMostRedraws = 7;
  draw(seed, output);
  if (!options_.projectable || !options_.favours_dismissals) return;
  for (std::uint64_t redraw = 0; redraw < kMostRedraws; ++redraw) {
    drawn_.edit() = output;
    analyse_trusted(drawn_);
    dismissals_.find(drawn_);
    if (dismissals_.count() > 0) return;
    draw(case_seed(seed, redraw), output);
  }
}

void Generator::draw(std::uint64_t seed, Protocol& output) {
  constexpr int kMostAttempts = 50;
  shop_.random = Random(seed);
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    if (try_drawing(output)) return;
  }
}

bool Generator::try_drawing(Protocol& output) {
  shop_.policy = draw_policy(options_, shop_.random);
  shop_.plan.draw(shop_.policy, shop_.random);
  shop_.output = &output;
  const std::uint32_t signals = signals_for(shop_.policy.size, options_.signal_percent.value_or(0));
  shop_.lists_singles = options_.signal_percent.has_value();
  shop_.choices_left = shop_.policy.size - signals;
  shop_.singles.clear();
  shop_.groups = 0;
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
  return !shop_.lists_singles ||
         set_signal_count(shop_.singles, signals, shop_.random, output) <= shop_.policy.size / 100;
}

}  // namespace lc
