// Refinements are compared as tokens, so `{z < x}` is unchanged even if `x` is now the name of
// another payload. A use of a name means the last payload before it that has the name. If that is
// another message in the two versions, take the later of the two: it has the name in one version
// only, and in both the use is reached from it with no other payload of that name between. So it is
// enough to look, at each message that has gained or lost a name, for such a use on both sides.
#include "diff/compare/payload_names.hpp"

#include "scribble/reading/tokens.hpp"

namespace lc {

namespace {

bool names(const scribble::Program& program, scribble::Symbol text, std::string_view name) {
  return std::ranges::count(scribble::names_in(program.symbols[text]), name,
                            &scribble::NameInDetail::name) > 0;
}

}  // namespace

bool has_moved_name(const scribble::Program& program, const scribble::Signature& signature,
                    const scribble::Program& other_program, const scribble::Signature& other) {
  const auto name_at = [](const scribble::Program& in, const scribble::Signature& of,
                          std::size_t k) {
    return k < of.payload.size() && of.payload[k].name
               ? std::string_view(in.symbols[*of.payload[k].name])
               : std::string_view();
  };
  std::set<std::string_view> displaced;
  for (std::size_t k = 0; k < other.payload.size(); ++k) {
    if (name_at(other_program, other, k) != name_at(program, signature, k))
      displaced.insert(name_at(other_program, other, k));
  }
  displaced.erase("");
  for (std::size_t k = 0; k < signature.payload.size(); ++k) {
    const std::string_view name = name_at(program, signature, k);
    if (name != name_at(other_program, other, k) && displaced.contains(name)) return true;
  }
  return false;
}

std::set<std::string_view> names_of(const scribble::Program& program,
                                    const scribble::Signature& signature) {
  std::set<std::string_view> names;
  for (const scribble::Payload& payload : signature.payload) {
    if (payload.name) names.insert(program.symbols[*payload.name]);
  }
  return names;
}

template <class Visit>
void NameUses::for_each_use(scribble::WayId way, Visit visit) const {
  for (; way != scribble::WayId::Empty; way = origin_.record->ways[way].rest) {
    const scribble::Detail& detail = origin_.program().details[origin_.record->ways[way].detail];
    if (detail.can_use_names()) visit(detail.text);
  }
}

// Those of the message, and from it to the next one.
template <class Visit>
void NameUses::for_each_use(const scribble::Record::Branch& branch, Visit visit) const {
  const scribble::Program& program = origin_.program();
  for (const scribble::Payload& payload : program.signatures[branch.signature].payload) {
    if (payload.refinement) visit(*payload.refinement);
  }
  for (const scribble::DetailId id : program.statements[branch.statement].details) {
    if (program.details[id].can_use_names()) visit(program.details[id].text);
  }
  for_each_use(branch.after, visit);
}

template <class Place>
bool NameUses::uses(const Place& place, std::string_view name) const {
  bool found = false;
  for_each_use(
      place, [&](scribble::Symbol text) { found = found || names(origin_.program(), text, name); });
  return found;
}

NameUses::NameUses(const Graph& graph, const scribble::Origin& origin)
    : graph_(graph), origin_(origin) {
  const auto note = [&](scribble::Symbol text) {
    for (const scribble::NameInDetail& each : scribble::names_in(origin.program().symbols[text]))
      ++users_[each.name];
  };
  for (const scribble::Record::Branch& branch : origin.record->branches) {
    for_each_use(branch.before, note);
    for_each_use(branch, note);
  }
  for (const scribble::Record::State& state : origin.record->states)
    for_each_use(state.details, note);
}

NameUses::Meeting NameUses::meet(NodeId child, std::string_view name) const {
  if (origin_.nodes[child].incoming == scribble::BranchId::None) return {};
  const scribble::Program& program = origin_.program();
  const scribble::Record::Branch& branch = origin_.branch(child);
  const bool is_namesake = names_of(program, program.signatures[branch.signature]).contains(name);
  return {uses(branch.before, name) || (!is_namesake && uses(branch, name)), is_namesake};
}

template <class Visit>
bool NameUses::follow(NodeId branch, std::string_view name, Nodes& seen, std::uint64_t& visits,
                      Visit visit) {
  const Nodes& unused = unused_from_[name];
  for (std::vector<NodeId> unvisited{branch}; !unvisited.empty();) {
    const NodeId at = graph_.past_jump(unvisited.back());
    unvisited.pop_back();
    if (unused.contains(at) || !seen.insert(at).second) continue;
    if (visits == 0) return false;
    --visits;
    if (graph_.terms()[at].is(Kind::Call) && uses(origin_.state(at).details, name) &&
        !visit(at, at))
      return false;
    for (const NodeId child : graph_.terms().children(at)) {
      const Meeting meeting = meet(child, name);
      if (meeting.is_use && !visit(at, child)) return false;
      if (!meeting.is_namesake) unvisited.push_back(child);
    }
  }
  return true;
}

bool NameUses::is_used_from(NodeId branch, std::string_view name, std::uint64_t& visits) {
  if (uses(origin_.branch(branch), name)) return true;
  Nodes seen;
  bool is_used = false;
  const auto stop_at_use = [&](NodeId, NodeId) {
    is_used = true;
    return false;
  };
  if (follow(branch, name, seen, visits, stop_at_use))
    unused_from_[name].insert(seen.begin(), seen.end());
  return is_used;
}

std::set<std::string_view> NameUses::names_tied_to(const scribble::Record::Branch& branch,
                                                   std::string_view name) const {
  const scribble::Program& program = origin_.program();
  const scribble::Signature& signature = program.signatures[branch.signature];
  for (const scribble::DetailId id : program.statements[branch.statement].details) {
    if (names(program, program.details[id].text, name)) return names_of(program, signature);
  }
  std::set<std::string_view> tied;
  for (const scribble::Payload& payload : signature.payload) {
    if (payload.name && payload.refinement && names(program, *payload.refinement, name))
      tied.insert(program.symbols[*payload.name]);
  }
  return tied;
}

void NameUses::add_roles_tied_to(NodeId branch, const std::set<std::string_view>& names,
                                 std::set<std::string>& roles, std::uint64_t& visits) {
  const NamedTerms& terms = graph_.terms();
  std::set<std::pair<NodeId, std::string_view>> known;
  std::vector<std::pair<NodeId, std::string_view>> unfollowed;
  const auto tie = [&](NodeId message, const std::set<std::string_view>& more) {
    for (const std::string_view name : more) {
      if (known.emplace(message, name).second) unfollowed.emplace_back(message, name);
    }
  };
  bool concerns_all = false;
  for (tie(branch, names); !unfollowed.empty() && !concerns_all;) {
    const NodeId source = unfollowed.back().first;
    const std::string_view name = unfollowed.back().second;
    unfollowed.pop_back();
    const std::set<std::string_view> beside = names_tied_to(origin_.branch(source), name);
    tie(source, beside);
    concerns_all = uses(origin_.branch(source).after, name);
    // Most often a name is only used by its own refinement.
    if (!is_used_anywhere(name) || (users_.at(name) == 1 && !beside.empty())) continue;
    follow(source, name, tied_from_[name], visits, [&](NodeId at, NodeId child) {
      concerns_all = concerns_all || at == child || uses(origin_.branch(child).before, name) ||
                     uses(origin_.branch(child).after, name);
      if (concerns_all) return false;
      roles.insert(terms.names().roles[terms[at].sender()]);
      roles.insert(terms.names().roles[terms[at].receiver()]);
      tie(child, names_tied_to(origin_.branch(child), name));
      return true;
    });
  }
  if (concerns_all) roles.clear();
}

}  // namespace lc
