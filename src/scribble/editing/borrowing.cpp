#include "scribble/editing/borrowing.hpp"

#include <fmt/format.h>

#include "scribble/editing/scribble_text.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/type_parts.hpp"

namespace lc::scribble {

namespace {

/// Whether the module has something of another kind under the name, which scribble-java refuses.
bool is_taken_otherwise(const Program& program, std::string_view name, bool is_sig) {
  const Module& here = program.modules[ModuleId::Main];
  return (is_sig ? here.types : here.sigs).contains(name) ||
         find_protocol(program, ModuleId::Main, std::nullopt, name, Prefer::Global);
}

}  // namespace

// A plain name that means another type here already is left alone, and fails the reading back.
std::string Borrowed::add(const Program& program, std::string_view name, bool is_sig,
                          ModuleId scope) {
  if (scope == ModuleId::Main) return std::string(name);
  if (const std::optional<ProtocolId> delegated = find_delegated(program, scope, name))
    return name_for(program, *delegated).append(name.substr(name.find('@')));
  const Module& from = program.modules[scope];
  if (const std::size_t dot = name.rfind('.'); dot != std::string_view::npos) {
    const auto owner = from.visible.find(name.substr(0, dot));
    if (owner == from.visible.end()) return std::string(name);
    return qualifier_for(program, owner->second, owner->first).append(name.substr(dot + 1));
  }
  const Module& here = program.modules[ModuleId::Main];
  const TypeDecls& theirs = is_sig ? from.sigs : from.types;
  const auto declared = theirs.find(name);
  if (declared == theirs.end() || (is_sig ? here.sigs : here.types).contains(name))
    return std::string(name);
  if (is_taken_otherwise(program, name, is_sig)) clash = name;
  declarations.insert((is_sig ? "sig " : "data ") + declared->second.text);
  return std::string(name);
}

std::optional<std::string> Borrowed::add(const Program& program, const Signature& signature) {
  const auto spell_type = [&](const Payload& payload) {
    std::string type;
    for (const std::string_view part : parts_of_type(program.symbols[payload.type]))
      type += add(program, part, false, payload.scope);
    return type;
  };
  // As a generic argument, a bare name may be a type too.
  if (signature.bare) add(program, program.symbols[signature.label], false, signature.scope);
  std::string text = signature.bare
                         ? add(program, program.symbols[signature.label], true, signature.scope)
                         : spell_signature(program, signature, spell_type);
  if (text == spell_signature(program, signature)) return std::nullopt;
  return text;
}

std::string Borrowed::qualifier_for(const Program& program, ModuleId module,
                                    const std::string& alias) {
  if (module == ModuleId::Main) return "";
  const Module& here = program.modules[ModuleId::Main];
  const std::string& name = program.modules[module].name;
  if (!alias.empty() && alias != name) {
    const auto known = here.visible.find(alias);
    if (known == here.visible.end()) imports.insert(fmt::format("import {} as {};", name, alias));
    if (known == here.visible.end() || known->second == module) return alias + '.';
  }
  // In scribble-java an alias hides the module's own name.
  for (const Import& import : here.imports) {
    if (import.module == module) return (import.alias.empty() ? import.name : import.alias) + '.';
  }
  imports.insert(fmt::format("import {};", name));
  return name + '.';
}

std::string Borrowed::name_for(const Program& program, ProtocolId protocol) {
  return qualifier_for(program, program.protocols[protocol].module) +
         program.symbols[program.protocols[protocol].name];
}

void Borrowed::add_splice(const Program& program, const EditableText& editable,
                          std::vector<Splice>& splices) const {
  std::string text;
  for (const auto* const lines : {&imports, &declarations}) {
    for (const std::string& line : *lines) text += editable.newline() + line;
  }
  if (text.empty()) return;
  const std::size_t semicolon =
      editable.text().find(';', program.modules[ModuleId::Main].imports.back().offset);
  const std::uint32_t at =
      ModuleText(editable, program).past_comments(static_cast<std::uint32_t>(semicolon + 1));
  splices.push_back({{at, at}, text});
}

}  // namespace lc::scribble
