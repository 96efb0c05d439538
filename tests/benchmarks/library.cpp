// The library's cases a second beside the command's, each on one thread.
#include <benchmark/benchmark.h>

#include <lightcheck/lightcheck.hpp>

#include "harness/runs/generated_cases.hpp"

namespace lc {
namespace {

constexpr std::uint64_t kCases = 100'000;

template <class Run>
void count_cases(benchmark::State& state, Run run) {
  std::uint64_t cases = 0;
  while (state.KeepRunning()) cases += run();
  state.SetItemsProcessed(static_cast<std::int64_t>(cases));
}

void fuzz_as_the_command(benchmark::State& state) {
  count_cases(state, [] {
    return fuzz({{}, 1, kCases}, {}).value().statistics.counters[Counter::Cases];
  });
}

// The claim of examples/library/conjecture.cpp, past its counterexamples.
void fuzz_a_conjecture(benchmark::State& state) {
  const auto judge = [](const lightcheck::Protocol& input, const lightcheck::Protocol& output) {
    return output.declarations.size() - input.declarations.size() <=
           sites(input).size() - sites(output).size();
  };
  count_cases(state, [&] {
    return fuzz(lightcheck::Algorithm::Paper, {{"few-declarations", judge}},
                {.seed = 1, .cases = kCases, .keep_going = true, .jobs = 1})
        .cases;
  });
}

void fuzz_a_function(benchmark::State& state) {
  count_cases(state, [] {
    return lightcheck::fuzz(lightcheck::lighten, {}, {.seed = 1, .cases = kCases, .jobs = 1}).cases;
  });
}

BENCHMARK(fuzz_as_the_command)->Unit(benchmark::kSecond);
BENCHMARK(fuzz_a_conjecture)->Unit(benchmark::kSecond);
BENCHMARK(fuzz_a_function)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace lc
