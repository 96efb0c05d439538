#include "diff/compare/sessions.hpp"

#include <algorithm>
#include <map>

#include "core/syntax/openers.hpp"

namespace lc {

Correspondence::Correspondence(const Graph& before, const Graph& after) : graphs_{&before, &after} {
  for (const Version version : kVersions) {
    const Graph& graph = *graphs_[version];
    if (std::ranges::any_of(graph.jumps(),
                            [&](NodeId at) { return graph.terms()[at].is(Kind::Call); }))
      find_roots_past_aliases(graph, ends_[version]);
  }
}

void Correspondence::note(OldAndNew<NodeId> nodes) {
  OldAndNew<DeclId> opened{};
  for (const Version version : kVersions) {
    const Graph& graph = *graphs_[version];
    const NodeId head = skip_binders(graph.terms(), nodes[version]);
    if (!graph.terms()[head].is(Kind::Call)) return;
    opened[version] = graph.terms().declaration_of(ends_[version][graph.callee(head)]);
  }
  noted_.emplace(opened.before, opened.after);
}

std::vector<OldAndNew<DeclId>> Correspondence::pairs() const {
  std::vector<OldAndNew<DeclId>> found;
  OldAndNew<std::set<DeclId>> taken;
  for (const auto& [before, after] : noted_) {
    if (before != DeclId::Entry || after != DeclId::Entry) found.push_back({before, after});
    taken.before.insert(before);
    taken.after.insert(after);
  }
  std::map<std::string, DeclId> old_by_name;
  for (const Version version : kVersions) {
    const Graph& graph = *graphs_[version];
    for (const DeclId decl : ends_[version].ids()) {
      if (taken[version].contains(decl) || !graph.is_reachable(decl) ||
          ends_[version][decl] != graph.terms().root(decl))
        continue;
      const std::string name = graph.terms().name_of(decl);
      if (version == Version::Old) {
        old_by_name.emplace(name, decl);
      } else if (const auto namesake = old_by_name.find(name); namesake != old_by_name.end()) {
        found.push_back({namesake->second, decl});
      }
    }
  }
  return found;
}

}  // namespace lc
