#include "scribble/reading/modules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/wording.hpp"

namespace lc::scribble {
namespace {

/// Goes on until `visit` says true.
template <class Visit>
void search_imports(const Program& program, ModuleId first, Visit visit) {
  std::vector<ModuleId> queue{first};
  std::set<ModuleId> seen{first};
  for (std::size_t next = 0; next < queue.size() && !visit(queue[next]); ++next) {
    for (const Import& import : program.modules[queue[next]].imports) {
      if (import.module && seen.insert(*import.module).second) queue.push_back(*import.module);
    }
  }
}

}  // namespace

std::vector<ModuleId> with_imports(const Program& program, ModuleId module) {
  std::vector<ModuleId> all;
  search_imports(program, module, [&](ModuleId each) {
    all.push_back(each);
    return false;
  });
  return all;
}

const TypeDecl* find_declared(const Program& program, ModuleId scope, std::string_view name,
                              bool is_sig) {
  const std::size_t dot = name.rfind('.');
  if (!program.declared_names.contains(name.substr(dot + 1))) return nullptr;
  const TypeDecl* declaration = nullptr;
  const auto is_in = [&](ModuleId module) {
    const TypeDecls& all = is_sig ? program.modules[module].sigs : program.modules[module].types;
    if (const auto found = all.find(name.substr(dot + 1)); found != all.end())
      declaration = &found->second;
    return declaration != nullptr;
  };
  const auto& visible = program.modules[scope].visible;
  const auto named =
      dot == std::string_view::npos ? visible.end() : visible.find(name.substr(0, dot));
  if (!is_in(named == visible.end() ? scope : named->second)) search_imports(program, scope, is_in);
  return declaration;
}

bool has_pragma(const Module& module, std::string_view name) {
  return std::ranges::any_of(module.comments, [&](TextRange comment) {
    const std::string_view text =
        std::string_view(module.source.text).substr(comment.first, comment.last - comment.first);
    return text.starts_with("(*#") && text.find(name) != std::string_view::npos;
  });
}

std::set<std::string> reliable_roles(const Program& program, ModuleId module) {
  std::set<std::string> roles;
  for (const ModuleId each : with_imports(program, module)) {
    for (const ProtocolId protocol : program.modules[each].all_protocols) {
      for (const DetailId detail : program.protocols[protocol].details) {
        if (program.details[detail].kind == Detail::Kind::Reliable)
          roles.insert(program.symbols[program.details[detail].text]);
      }
    }
  }
  return roles;
}

std::optional<ProtocolId> find_protocol(const Program& program, ModuleId module,
                                        std::optional<ProtocolId> scope, std::string_view name,
                                        Prefer prefer) {
  const std::size_t dot = name.rfind('.');
  if (dot != std::string_view::npos) {
    const auto found = program.modules[module].visible.find(name.substr(0, dot));
    if (found == program.modules[module].visible.end()) return std::nullopt;
    module = found->second;
  }
  const std::optional<Symbol> symbol = program.symbols.find(name.substr(dot + 1));
  if (!symbol) return std::nullopt;
  const auto look_in = [&](const std::map<Symbol, ProtocolId>& protocols) {
    const auto found = protocols.find(*symbol);
    return found == protocols.end() ? std::nullopt : std::optional(found->second);
  };
  const std::optional<ProtocolId> global = look_in(program.modules[module].globals);
  if (global && prefer == Prefer::Global) return global;
  for (; dot == std::string_view::npos && scope; scope = program.protocols[*scope].parent) {
    if (const auto inner = look_in(program.protocols[*scope].nested)) return inner;
  }
  const std::optional<ProtocolId> nested = look_in(program.modules[module].nested);
  return nested ? nested : global;
}

std::vector<ProtocolId> top_level_protocols(const Program& program, ModuleId module) {
  std::vector<ProtocolId> protocols;
  for (const ProtocolId id : program.modules[module].all_protocols) {
    if (!program.protocols[id].parent) protocols.push_back(id);
  }
  return protocols;
}

std::optional<ProtocolId> find_target(const Program& program, StatementId statement) {
  const Statement& written = program.statements[statement];
  if (written.type != Statement::Type::Do && written.type != Statement::Type::Run)
    return std::nullopt;
  const Invocation& invocation = program.invocations[written.invocation];
  const bool is_call =
      invocation.form == Invocation::Form::Calls || invocation.form == Invocation::Form::Run;
  return find_protocol(program, module_of(program, statement), written.owner,
                       program.symbols[invocation.target],
                       is_call ? Prefer::Nested : Prefer::Global);
}

ProtocolId resolve_target(const Program& program, StatementId invocation) {
  if (const std::optional<ProtocolId> target = find_target(program, invocation)) return *target;
  const std::string_view name =
      program.symbols[program.invocations[program.statements[invocation].invocation].target];
  const std::size_t dot = name.rfind('.');
  if (dot != std::string_view::npos &&
      !program.modules[module_of(program, invocation)].visible.contains(name.substr(0, dot)))
    refuse(program, invocation, fmt::format("module '{}' is not imported", name.substr(0, dot)));
  refuse(program, invocation, fmt::format("there is no protocol '{}' in scope", name));
}

std::optional<ProtocolId> find_delegated(const Program& program, ModuleId scope,
                                         std::string_view part) {
  const std::size_t at = part.find('@');
  if (at == std::string_view::npos) return std::nullopt;
  return find_protocol(program, scope, std::nullopt, part.substr(0, at), Prefer::Global);
}

std::string spell_signature(const Program& program, const Signature& signature,
                            const std::function<std::string(const Payload&)>& spell_type) {
  std::vector<std::string> parts;
  parts.reserve(signature.payload.size());
  for (const Payload& payload : signature.payload) {
    parts.push_back((payload.name ? program.symbols[*payload.name] + ": " : "") +
                    (spell_type ? spell_type(payload) : program.symbols[payload.type]) +
                    (payload.refinement ? program.symbols[*payload.refinement] : ""));
  }
  return program.symbols[signature.label] +
         (signature.bare ? "" : fmt::format("({})", joined(parts, ", ")));
}

}  // namespace lc::scribble
