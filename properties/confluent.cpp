#include <deque>
#include <set>

#include "core/lgt/lgt_writer.hpp"
#include "core/syntax/sameness.hpp"
#include "generators/random.hpp"
#include "properties/built_in.hpp"

namespace lc {
namespace {

/// Nothing if the subject gives a well-formed protocol.
std::optional<PropertyResult> ask_again(Subject& subject, const Request& request,
                                        Analysed& output) {
  if (std::optional<Breakdown> breakdown = subject.apply(request, output)) return *breakdown;
  if (std::optional<Witness> defect = analyse_output(output)) return *defect;
  return std::nullopt;
}

PropertyResult judge_confluent(const Application& application, Judges& judges) {
  struct Reached {
    Analysed protocol;
    std::vector<std::size_t> sites;
  };
  constexpr std::size_t kNodesForOrders = 200'000;
  constexpr std::size_t kFewestSteps = 3;
  const Protocol& input = application.input.protocol();
  std::size_t steps_left = std::max(kFewestSteps, kNodesForOrders / input.node_count());
  Random random(application.seed);
  std::deque<Reached> unexplored{{application.input, {}}};
  std::set<std::string> seen;
  Analysed result;
  Holds holds;

  for (; !unexplored.empty(); unexplored.pop_front()) {
    const Reached& from = unexplored.front();
    const std::size_t count = from.protocol.sites().size();
    const bool takes_all = count <= steps_left;
    holds.on_sample = holds.on_sample || !takes_all;
    for (std::size_t k = 0; k < count && steps_left > 0; ++k, --steps_left) {
      const std::size_t site = takes_all ? k : random.below(count);
      Reached next{{}, from.sites};
      next.sites.push_back(site + 1);
      ++judges.counters[Counter::Steps];
      const Request step = Request::step(from.protocol, from.protocol.sites()[site]);
      if (auto fault = ask_again(application.subject, step, next.protocol)) return *fault;
      if (!seen.insert(to_lgt(next.protocol.protocol(), Layout::OneLine)).second) continue;
      if (auto fault = ask_again(application.subject, {next.protocol}, result)) return *fault;
      if (!same_up_to_fresh_names(application.output, result, input.declarations().size())) {
        return Witness{.reason = "another order of sites gives another result",
                       .evidence = Witness::OtherOrder{next.sites, to_lgt(result.protocol())}};
      }
      if (next.protocol.sites().size() > 1) unexplored.push_back(std::move(next));
    }
  }
  return holds;
}

}  // namespace

// Full lightening gives one result in any order of sites. The paper does not claim this.
// It is so exactly if every protocol that steps can reach lightens to the same result.
Property built_in::confluent() {
  return {"confluent", {.subject_with_steps = true, .trait = Trait::SeveralSites}, judge_confluent};
}

}  // namespace lc
