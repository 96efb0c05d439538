#include <benchmark/benchmark.h>

#include "core/lgt/lgt_reader.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "generators/generator.hpp"
#include "harness/checker/checker.hpp"
#include "roles/lightening/safe.hpp"

namespace lc {
namespace {

GeneratorOptions options_of(const benchmark::State& state) {
  return {.size = static_cast<std::uint32_t>(state.range(0)),
          .exact_size = true,
          .roles = static_cast<std::uint32_t>(state.range(1)),
          .shape = static_cast<Shape>(state.range(2)),
          .projectable = true};
}

/// Times `stage` on a generated protocol. `prepare` makes whatever else it needs.
template <class Prepare, class Stage>
void measure(benchmark::State& state, Prepare prepare, Stage stage) {
  Protocol protocol;
  Generator(options_of(state)).generate(1, protocol);
  const Analysed input = analysed(std::move(protocol));
  auto prepared = prepare(input);
  while (state.KeepRunning()) {
    stage(input, prepared);
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
  state.SetLabel(std::string(kShapeNames[static_cast<std::size_t>(state.range(2))]));
}

Analysed copy_of(const Analysed& input) { return input; }
std::string text_of(const Analysed& input) { return to_lgt(input.protocol()); }
Analysed lightened_copy(const Analysed& input) {
  Protocol output;
  FullLightening().lighten(input, output);
  return analysed(std::move(output));
}

void generate(benchmark::State& state) {
  Generator generator(options_of(state));
  measure(state, copy_of,
          [&](const Analysed&, Analysed& output) { generator.generate(1, output.edit()); });
}
void print(benchmark::State& state) {
  measure(state, text_of, [](const Analysed& input, std::string& text) { text = text_of(input); });
}
void parse(benchmark::State& state) {
  measure(
      state,
      [](const Analysed& input) {
        return Source{"", text_of(input)};
      },
      [](const Analysed&, const Source& source) { benchmark::DoNotOptimize(parse_lgt(source)); });
}
void analyse(benchmark::State& state) {
  measure(state, copy_of, [](const Analysed&, Analysed& copy) { copy.analyse(); });
}
void lighten_paper(benchmark::State& state) {
  measure(state, copy_of, [](const Analysed& input, Analysed& output) {
    FullLightening().lighten(input, output.edit());
  });
}
void lighten_safe(benchmark::State& state) {
  measure(state, copy_of,
          [](const Analysed& input, Analysed& output) { SafeLightening().lighten(input, output); });
}
void compare(benchmark::State& state) {
  measure(state, lightened_copy, [](const Analysed& input, const Analysed& output) {
    benchmark::DoNotOptimize(Comparer().compare(input, output, Semantics::Unfold));
  });
}
void project(benchmark::State& state) {
  measure(state, copy_of, [](const Analysed& input, const Analysed&) {
    benchmark::DoNotOptimize(Projection().decide(input));
  });
}

void fuzz_case(benchmark::State& state) {
  Generator generator({});
  Checker checker(row_of(Algorithm::Paper).make(), {expected_properties(Algorithm::Paper, true)});
  Analysed input;
  for (std::uint64_t number = 0; state.KeepRunning(); ++number) {
    generator.generate(case_seed(1, number), input.edit());
    input.analyse();
    benchmark::DoNotOptimize(checker.check({input, number}).failures.size());
  }
  state.SetItemsProcessed(state.iterations());
}

void every_setting(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgsProduct({{100'000, 1'000'000}, {4, 64}, {0, 1, 2}})
      ->ArgNames({"size", "roles", "shape"})
      ->Unit(benchmark::kMillisecond);
}

BENCHMARK(generate)->Apply(every_setting);
BENCHMARK(print)->Apply(every_setting);
BENCHMARK(parse)->Apply(every_setting);
BENCHMARK(analyse)->Apply(every_setting);
BENCHMARK(lighten_paper)->Apply(every_setting);
BENCHMARK(lighten_safe)->Apply(every_setting);
BENCHMARK(compare)->Apply(every_setting);
BENCHMARK(project)->Apply(every_setting);
BENCHMARK(fuzz_case);

}  // namespace
}  // namespace lc
