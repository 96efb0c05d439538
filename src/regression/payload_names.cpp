// Refinements are compared as tokens, so `{z < x}` is unchanged even if `x` is now the name of
// another payload. A use of a name means the last payload before it that has the name. If that is
// another message in the two versions, take the later of the two: it has the name in one version
// only, and in both the use is reached from it with no other payload of that name between. So it is
// enough to look, at each message that has gained or lost a name, for such a use on both sides.
#include "regression/payload_names.hpp"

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
      used_.insert(each.name);
  };
  for (const scribble::Record::Branch& branch : origin.record->branches) {
    for_each_use(branch.before, note);
    for_each_use(branch, note);
  }
  for (const scribble::Record::State& state : origin.record->states)
    for_each_use(state.details, note);
}

NameUses::Meeting NameUses::meet(NodeId child, std::string_view name) const {
  if (origin_.nodes[child].incoming == scribble::BranchId::None) return Meeting::Nothing;
  const scribble::Program& program = origin_.program();
  const scribble::Record::Branch& branch = origin_.branch(child);
  if (uses(branch.before, name)) return Meeting::Use;
  if (names_of(program, program.signatures[branch.signature]).contains(name))
    return Meeting::Namesake;
  return uses(branch, name) ? Meeting::Use : Meeting::Nothing;
}

bool NameUses::is_used_from(NodeId branch, std::string_view name, std::uint64_t& visits) {
  if (uses(origin_.branch(branch), name)) return true;
  Nodes& unused = unused_from_[name];
  Nodes seen;
  for (std::vector<NodeId> unvisited{branch}; !unvisited.empty();) {
    const NodeId at = graph_.past_jump(unvisited.back());
    unvisited.pop_back();
    if (unused.contains(at) || !seen.insert(at).second) continue;
    if (visits == 0) return false;
    --visits;
    if (graph_.terms()[at].is(Kind::Call) && uses(origin_.state(at).details, name)) return true;
    for (const NodeId child : graph_.terms().children(at)) {
      const Meeting meeting = meet(child, name);
      if (meeting == Meeting::Use) return true;
      if (meeting == Meeting::Nothing) unvisited.push_back(child);
    }
  }
  unused.insert(seen.begin(), seen.end());
  return false;
}

}  // namespace lc
