#include "generators/generator.hpp"

#include "core/syntax/rewrite.hpp"
#include "generators/names.hpp"

namespace lc {

Generator::Generator(const GeneratorOptions& options) : options_(options) {
  const std::shared_ptr<Vocabulary> names = generated_vocabulary(
      options.roles.value_or(options.hunts ? kMostRolesInHunting : kMostDrawnRoles));
  CallPlan::add_names(*names);
  names_ = names;
}

void Generator::generate(std::uint64_t seed, Protocol& output) {
  if (options_.hunts && !options_.is_stated()) return hunt(seed, output);
  draw_as_asked(options_, seed, output);
}

const Analysed& Generator::analysis_of(const Protocol& protocol) {
  drawn_.edit() = protocol;
  analyse_trusted(drawn_);
  return drawn_;
}

void Generator::draw_as_asked(const GeneratorOptions& options, std::uint64_t seed,
                              Protocol& output) {
  constexpr std::uint64_t kMostRedraws = 7;
  draw(options, seed, output);
  if (!options.projectable || !options.favours_dismissals) return;
  for (std::uint64_t redraw = 0; redraw < kMostRedraws; ++redraw) {
    dismissals_.find(analysis_of(output));
    if (dismissals_.count() > 0) return;
    draw(options, case_seed(seed, redraw), output);
  }
}

void Generator::draw(const GeneratorOptions& options, std::uint64_t seed, Protocol& output) {
  constexpr int kMostAttempts = 50;
  shop_.random = Random(seed);
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    if (try_drawing(options, output)) return;
  }
}

bool Generator::try_drawing(const GeneratorOptions& options, Protocol& output) {
  shop_.policy = draw_policy(options, shop_.random);
  shop_.plan.draw(shop_.policy, shop_.random);
  shop_.output = &output;
  const std::uint32_t signals = signals_for(shop_.policy.size, options.signal_percent.value_or(0));
  shop_.lists_singles = options.signal_percent || options.is_stated();
  shop_.choices_left = shop_.policy.size - signals;
  shop_.singles.clear();
  shop_.groups = 0;
  shop_.call_offs = 0;
  shop_.places_to_cut.clear();
  output.reset(names_);
  // Pages that are never touched cost nothing, whereas growing would copy.
  output.reserve(std::size_t{3} * shop_.policy.size);
  projectable_.begin_case(shop_);
  for (DeclId decl = DeclId::Entry; decl < shop_.plan.declarations().limit(); ++decl) {
    output.declare(shop_.plan.declarations()[decl].name);
    shop_.plan.begin(decl);
    if (options.projectable || options.is_stated()) {
      projectable_.build(shop_, decl);
    } else {
      any_.build(shop_, shop_.plan.declarations()[decl].budget);
    }
  }
  if (options.is_stated()) {
    add_signals_and_calls(options.signal_percent.value_or(kUsualSignalPercent), output);
    return true;
  }
  return !shop_.lists_singles ||
         set_signal_count(shop_.singles, signals, shop_.random, output) <= shop_.policy.size / 100;
}

void Generator::add_signals_and_calls(std::uint32_t signal_percent, Protocol& output) {
  Random& random = shop_.random;
  const std::uint32_t signals = draw_share_of(shop_.policy.size, signal_percent, random);
  set_signal_count(shop_.singles, signals - std::min(signals, shop_.call_offs), random, output);

  std::size_t calls =
      draw_share_of(shop_.policy.size, shop_.policy.shares.value()[Share::Calls], random);
  if (calls == 0) return;
  const Protocol whole = std::move(output);
  Rewrite rewrite;
  rewrite.reset(whole);
  std::size_t left = shop_.places_to_cut.size();
  for (const NodeId place : shop_.places_to_cut) {
    if (random.below(left--) >= calls) continue;
    rewrite.set(place, Fate::Cut);
    --calls;
  }
  rewrite.apply(output = {});
}

}  // namespace lc
