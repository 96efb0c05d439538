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
  if (options_.hunts) return hunt(seed, output);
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
  builder_.random = Random(seed);
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    if (try_drawing(options, output)) return;
  }
}

bool Generator::try_drawing(const GeneratorOptions& options, Protocol& output) {
  builder_.policy = draw_policy(options, builder_.random);
  builder_.plan.draw(builder_.policy, builder_.random);
  builder_.output = &output;
  const std::uint32_t signals =
      signals_for(builder_.policy.size, options.signal_percent.value_or(0));
  builder_.lists_singles = options.signal_percent || options.is_stated();
  builder_.choices_left = builder_.policy.size - signals;
  builder_.singles.clear();
  builder_.groups = 0;
  builder_.call_offs = 0;
  builder_.places_to_cut.clear();
  output.reset(names_);
  // Pages that are never touched cost nothing, whereas growing would copy.
  output.reserve(std::size_t{3} * builder_.policy.size);
  projectable_.begin_case(builder_);
  for (DeclId decl = DeclId::Entry; decl < builder_.plan.declarations().limit(); ++decl) {
    output.declare(builder_.plan.declarations()[decl].name);
    builder_.plan.begin(decl);
    if (options.projectable || options.is_stated()) {
      projectable_.build(builder_, decl);
    } else {
      any_.build(builder_, builder_.plan.declarations()[decl].budget);
    }
  }
  if (options.is_stated()) {
    add_signals_and_calls(options.signal_percent.value_or(kUsualSignalPercent), output);
    return true;
  }
  return !builder_.lists_singles || set_signal_count(builder_.singles, signals, builder_.random,
                                                     output) <= builder_.policy.size / 100;
}

void Generator::add_signals_and_calls(std::uint32_t signal_percent, Protocol& output) {
  Random& random = builder_.random;
  const std::uint32_t signals = draw_share_of(builder_.policy.size, signal_percent, random);
  set_signal_count(builder_.singles, signals - std::min(signals, builder_.call_offs), random,
                   output);

  std::size_t calls =
      draw_share_of(builder_.policy.size, builder_.policy.shares.value()[Share::Calls], random);
  if (calls == 0) return;
  const Protocol whole = std::move(output);
  Rewrite rewrite;
  rewrite.reset(whole);
  std::size_t left = builder_.places_to_cut.size();
  for (const NodeId place : builder_.places_to_cut) {
    if (random.below(left--) >= calls) continue;
    rewrite.set(place, Fate::Cut);
    --calls;
  }
  rewrite.apply(output = {});
}

}  // namespace lc
