#include "core/semantics/language.hpp"

#include <boost/graph/strong_components.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/range/iterator_range.hpp>
#include <map>

#include <algorithm>
#include <vector>

#include "core/semantics/lts_graph.hpp"

namespace lc {

class Language::Walker {
 public:
  using Edges = boost::iterator_range<LtsGraph::out_edge_iterator>;

  Walker(const Graph& input, Semantics semantics)
      : lts_(input, semantics),
        graph_(build_graph(lts_)),
        resting_(num_vertices(graph_), kUnknown) {}

  const LtsGraph& graph() const { return graph_; }
  Action action(Edge edge) {
    const auto [known, is_new] = actions_.try_emplace(edge.idx);
    if (is_new) known.value() = action_of(lts_, graph_, edge);
    return known->second;
  }

  /// The visible edges that follow any silent ones.
  Edges visible_edges(Vertex vertex) { return out_edges(resting_place(vertex), graph_); }

  /// Where the silent edges end.
  Vertex resting_place(Vertex vertex) {
    // A silent cycle rests at the final vertex, which has no edges either.
    const Vertex stuck = num_vertices(graph_) - 1;
    path_.clear();
    while (resting_[vertex] == kUnknown) {
      const Edges edges = out_edges(vertex, graph_);
      if (edges.empty() || !is_silent(graph_[*edges.begin()].rule)) {
        resting_[vertex] = vertex;
        break;
      }
      resting_[vertex] = stuck;
      path_.push_back(vertex);
      vertex = target(*edges.begin(), graph_);
    }
    for (const Vertex passed : path_) resting_[passed] = resting_[vertex];
    return resting_[vertex];
  }

 private:
  static constexpr Vertex kUnknown = 0xFFFFFFFF;
  Lts lts_;
  LtsGraph graph_;
  std::vector<Vertex> resting_;
  std::vector<Vertex> path_;
  /// Many traces take one edge, and spelling its action is slow.
  IntegerMap<std::uint64_t, Action> actions_;
};

Language::Language(const Graph& input, Semantics semantics)
    : walker_(std::make_unique<Walker>(input, semantics)) {}
Language::~Language() = default;

bool Language::is_finite() const {
  const LtsGraph& graph = walker_->graph();
  std::vector<std::uint32_t> components(num_vertices(graph));
  std::vector<boost::default_color_type> colours(num_vertices(graph));
  boost::strong_components(graph, components.data(), boost::color_map(colours.data()));
  for (const Vertex vertex : reachable_vertices(graph)) {
    for (const Edge edge : Walker::Edges(out_edges(vertex, graph))) {
      if (graph[edge].rule == Rule::Act && components[vertex] == components[target(edge, graph)]) {
        return false;
      }
    }
  }
  return true;
}

Language::Extent Language::enumerate(std::uint64_t depth,
                                     const std::function<bool(const Trace&)>& visit) {
  Trace trace;
  if (!visit(trace)) return Extent::Stopped;
  Extent extent = Extent::Complete;
  std::vector<Walker::Edges> untried{walker_->visible_edges(ordinal(Lts::initial()))};
  while (!untried.empty()) {
    if (untried.back().empty() || trace.size() >= depth) {
      if (!untried.back().empty()) extent = Extent::CutAtDepth;
      untried.pop_back();
      if (!trace.empty()) trace.pop_back();
      continue;
    }
    const Edge edge = *untried.back().begin();
    untried.back().advance_begin(1);
    trace.push_back(walker_->action(edge));
    if (!visit(trace)) return Extent::Stopped;
    untried.push_back(walker_->visible_edges(target(edge, walker_->graph())));
  }
  return extent;
}

Language::Extent Language::list(std::uint64_t depth,
                                const std::function<void(const Trace&)>& visit) {
  std::size_t actions = 0;
  return enumerate(depth, [&](const Trace& trace) {
    actions += trace.size();
    if (actions <= kMostActionsListed) visit(trace);
    return actions <= kMostActionsListed;
  });
}

// The LTS is deterministic, so traces and paths are one to one, and paths can be counted by level.
Language::Count Language::count(std::uint64_t depth) {
  using Natural = boost::multiprecision::cpp_int;
  Natural total = 0;
  std::map<Vertex, Natural> level{{ordinal(Lts::initial()), 1}};
  for (std::uint64_t length = 0; length <= depth && !level.empty(); ++length) {
    std::map<Vertex, Natural> next;
    for (const auto& [vertex, paths] : level) {
      total += paths;
      for (const Edge edge : walker_->visible_edges(vertex)) {
        // Paths that meet again, as a server's branches do at its loop, go on as one.
        next[walker_->resting_place(target(edge, walker_->graph()))] += paths;
      }
    }
    level = std::move(next);
  }
  return {total.str(), level.empty()};
}

SecondOpinion confirm_by_enumeration(const Graph& left, const Graph& right, Semantics semantics,
                                     const Comparison& verdict, std::uint64_t depth) {
  constexpr std::size_t kMostTraces = 1000;
  const bool different = verdict.verdict == Comparison::Answer::Different;
  if (different) depth = verdict.trace.size();
  // Prefixes come first, so a trace is known by its length and its last action.
  using Listing = std::vector<std::pair<std::size_t, Action>>;
  const auto list = [&](const Graph& side, Listing& listing) {
    return Language(side, semantics).enumerate(depth, [&](const Trace& trace) {
      if (!trace.empty()) listing.emplace_back(trace.size(), trace.back());
      return listing.size() < kMostTraces;
    }) != Language::Extent::Stopped;
  };
  const auto sorted_traces = [](const Listing& listing) {
    std::vector<Trace> traces(1);
    for (const auto& [length, last] : listing) {
      Trace trace = traces.back();
      trace.resize(length);
      trace.back() = last;
      traces.push_back(std::move(trace));
    }
    std::ranges::sort(traces);
    return traces;
  };
  Listing of_left;
  Listing of_right;
  if (!list(left, of_left) || !list(right, of_right)) return SecondOpinion::TooManyTraces;

  // Lightening keeps the order of branches, so equal languages are mostly listed alike.
  if (of_left == of_right) return different ? SecondOpinion::Disagrees : SecondOpinion::Agrees;
  const std::vector<Trace> ours = sorted_traces(of_left);
  const std::vector<Trace> theirs = sorted_traces(of_right);
  std::vector<Trace> unshared;
  std::ranges::set_symmetric_difference(ours, theirs, std::back_inserter(unshared));
  bool agrees = unshared.empty();
  if (different) {
    const bool in_left = verdict.only_in == Side::Left;
    agrees =
        std::ranges::binary_search(ours, verdict.trace) == in_left &&
        std::ranges::binary_search(theirs, verdict.trace) != in_left &&
        std::ranges::all_of(unshared, [&](const Trace& trace) { return trace.size() == depth; });
  }
  return agrees ? SecondOpinion::Agrees : SecondOpinion::Disagrees;
}

}  // namespace lc
