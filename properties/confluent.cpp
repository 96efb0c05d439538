#include <deque>
#include <set>

#include "formats/lgt_writer.hpp"
#include "generators/random.hpp"
#include "properties/checks.hpp"
#include "syntax/sameness.hpp"

namespace lc {

// Full lightening gives one result in any order of sites. The paper does not claim this.
// It is so exactly if every protocol that steps can reach lightens to the same result.
std::optional<Witness> check_confluent(const Application& application, Judges& judges) {
  struct Reached {
    Analysed protocol;
    std::vector<std::size_t> sites;
  };
  constexpr std::size_t kNodesForOrders = 200'000;
  constexpr std::size_t kFewestSteps = 3;
  const Protocol& input = application.input.protocol();
  std::size_t steps_left = std::max(kFewestSteps, kNodesForOrders / input.node_count());
  Random random(judges.seed);
  std::deque<Reached> unexplored{{application.input, {}}};
  std::set<std::string> seen;
  Analysed result;

  for (; !unexplored.empty(); unexplored.pop_front()) {
    const Reached& from = unexplored.front();
    const std::size_t count = from.protocol.sites().size();
    const bool takes_all = count <= steps_left;
    judges.sampled = judges.sampled || !takes_all;
    for (std::size_t k = 0; k < count && steps_left > 0; ++k, --steps_left) {
      const std::size_t site = takes_all ? k : random.below(count);
      Reached next{{}, from.sites};
      next.sites.push_back(site + 1);
      judges.subject->apply(Request::step(from.protocol, from.protocol.sites()[site]),
                            next.protocol);
      ++judges.statistics.counters[Counter::Steps];
      if (auto defect = analyse_output(next.protocol)) return defect;
      if (!seen.insert(to_lgt(next.protocol.protocol(), Layout::OneLine)).second) continue;
      judges.subject->apply({next.protocol}, result);
      if (auto defect = analyse_output(result)) return defect;
      if (!same_up_to_fresh_names(application.output, result, input.declarations().size())) {
        return Witness{.reason = "another order of sites gives another result",
                       .evidence = Witness::OtherOrder{next.sites, to_lgt(result.protocol())}};
      }
      if (next.protocol.sites().size() > 1) unexplored.push_back(std::move(next));
    }
  }
  return std::nullopt;
}

}  // namespace lc
