#include "diff/compare/details.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scribble/dialect/identifiers.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/tokens.hpp"

namespace lc {

bool has_details(const scribble::Record& record) {
  const scribble::Program& program = *record.program;
  const auto says_more = [&](const scribble::Payload& payload) {
    return payload.name || payload.refinement ||
           program.symbols[payload.type].find('@') != std::string::npos;
  };
  return !record.ways.empty() || program.has_local_protocols ||
         std::ranges::any_of(record.branches, [&](const scribble::Record::Branch& branch) {
           return !program.statements[branch.statement].details.empty() ||
                  std::ranges::any_of(program.signatures[branch.signature].payload, says_more);
         });
}

std::optional<std::string> role_passed_for(const scribble::Record& record,
                                           scribble::BindingId binding, std::string_view word) {
  const scribble::Program& program = *record.program;
  const scribble::Binding& arguments = record.bindings[binding];
  const auto& positions = program.protocols[arguments.protocol].role_positions;
  const std::optional<scribble::Symbol> name = program.symbols.find(word);
  if (!name || !positions.contains(*name)) return std::nullopt;
  return scribble::from_identifier(program.symbols[arguments.roles[positions.at(*name)]]);
}

// With a binding, a role in the text counts as the role that was passed for it.
const DetailReader::Tokens& DetailReader::tokens(scribble::Symbol text,
                                                 std::optional<scribble::BindingId> binding,
                                                 std::size_t position) {
  const auto [entry, is_new] = known_.try_emplace({text, binding, position});
  if (!is_new) return entry->second;
  const scribble::Program& program = *record()->program;
  const Source source{"", program.symbols[text]};
  std::string key = std::to_string(position);
  for (const std::string_view token : scribble::tokens_of(source)) {
    const std::optional<std::string> role =
        binding ? role_passed_for(*record(), *binding, token) : std::nullopt;
    if (role) entry->second.roles.insert(*role);
    key.append(role ? 2 : 1, '\0').append(role ? *role : token);
  }
  std::erase(key, '\r');
  entry->second.id = table_.intern(key);
  return entry->second;
}

DetailUse DetailReader::said_by(scribble::DetailId id, std::optional<scribble::BindingId> binding) {
  const scribble::Detail& detail = record()->program->details[id];
  const Tokens& found = tokens(detail.text, binding, 0);
  const bool names_roles =
      detail.kind == scribble::Detail::Kind::Disconnect && !found.roles.empty();
  return {detail.kind,   found.id,           detail.text,
          detail.module, detail.range.first, names_roles ? &found.roles : nullptr};
}

// The order of declarations means nothing.
void DetailReader::add_local_protocols(std::vector<DetailUse>& stated) {
  if (record() == nullptr || !record()->program->has_local_protocols) return;
  const scribble::Program& program = *record()->program;
  const auto first = std::ssize(stated);
  for (const scribble::ModuleId module : with_imports(program, form_.written().origin->module())) {
    for (const scribble::DetailId id : program.modules[module].local_protocols)
      stated.push_back(said_by(id, std::nullopt));
  }
  std::ranges::stable_sort(stated.begin() + first, stated.end(), {}, &DetailUse::tokens);
}

void DetailReader::add_way(scribble::WayId way, std::vector<DetailUse>& stated) {
  for (; way != scribble::WayId::Empty; way = record()->ways[way].rest)
    stated.push_back(said_by(record()->ways[way].detail, record()->ways[way].binding));
}

void DetailReader::add_message(const scribble::Record::Branch& branch,
                               std::vector<DetailUse>& stated) {
  const scribble::Program& program = *record()->program;
  const scribble::Statement& statement = program.statements[branch.statement];
  std::size_t position = 0;
  for (const scribble::Payload& payload : program.signatures[branch.signature].payload) {
    ++position;
    if (!payload.refinement) continue;
    stated.push_back({scribble::Detail::Kind::Refinement,
                      tokens(*payload.refinement, std::nullopt, position).id, *payload.refinement,
                      module_of(program, branch.statement), statement.offset, nullptr,
                      position - 1});
  }
  for (const scribble::DetailId id : statement.details) stated.push_back(said_by(id, std::nullopt));
}

void DetailReader::add_call(const Graph& graph, const scribble::Origin& origin, NodeId call,
                            std::vector<DetailUse>& stated) {
  // A relay is no session of the file, and the call at its end is the one that led to it.
  if (graph.callee(call) >= record()->sessions.limit()) return;
  add_way(origin.state(call).details, stated);
  add_way(record()->sessions[graph.callee(call)].start, stated);
}

void DetailReader::add_rest(NodeId branch, std::vector<DetailUse>& stated) {
  if (!has_ways()) return;
  const Graph& graph = form_.written().graph;
  const scribble::Origin& origin = *form_.written().origin;
  add_way(branch == NodeId::First ? record()->sessions.front().start : origin.branch(branch).after,
          stated);
  std::set<NodeId> passed;
  for (NodeId at = branch; graph.terms()[at].is(Kind::Call) && passed.insert(at).second;
       at = graph.terms().root(graph.callee(at)))
    add_call(graph, origin, at, stated);
}

}  // namespace lc
