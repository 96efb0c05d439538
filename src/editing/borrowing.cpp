#include "editing/borrowing.hpp"

#include <fmt/format.h>

#include "editing/scribble_text.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/type_parts.hpp"

namespace lc::scribble {

// A name that means something else here already is left alone, and fails the reading back.
void Borrowed::add(const Program& program, std::string_view name, bool is_sig, ModuleId scope) {
  const Module& here = program.modules[ModuleId::Main];
  const Module& from = program.modules[scope];
  const std::size_t dot = name.rfind('.');
  if (dot == std::string_view::npos) {
    const auto& declared = is_sig ? from.sigs : from.types;
    if (const auto found = declared.find(name);
        found != declared.end() && !(is_sig ? here.sigs : here.types).contains(name))
      declarations.insert((is_sig ? "sig " : "data ") + found->second);
    return;
  }
  const std::string qualifier(name.substr(0, dot));
  if (!from.visible.contains(qualifier) || here.visible.contains(qualifier)) return;
  const std::string& module = program.modules[from.visible.at(qualifier)].name;
  imports.insert(
      fmt::format("import {}{};", module, module == qualifier ? "" : " as " + qualifier));
}

std::optional<std::string> Borrowed::add(const Program& program, const Signature& signature) {
  if (signature.bare) {
    for (const bool is_sig : {true, false})
      add(program, program.symbols[signature.label], is_sig, signature.scope);
  }
  std::string text = spell_signature(program, signature, [&](const Payload& payload) {
    std::string type;
    for (const std::string_view part : parts_of_type(program.symbols[payload.type])) {
      const std::optional<ProtocolId> delegated = find_delegated(program, payload.scope, part);
      if (!delegated) add(program, part, false, payload.scope);
      if (delegated && payload.scope != ModuleId::Main)
        type.append(name_for(program, *delegated)).append(part.substr(part.find('@')));
      else
        type += part;
    }
    return type;
  });
  if (text == spell_signature(program, signature)) return std::nullopt;
  return text;
}

std::string Borrowed::name_for(const Program& program, ProtocolId protocol) {
  const ModuleId owner = program.protocols[protocol].module;
  const std::string& name = program.symbols[program.protocols[protocol].name];
  if (owner == ModuleId::Main) return name;
  for (const Import& import : program.modules[ModuleId::Main].imports) {
    if (import.module == owner)
      return (import.alias.empty() ? import.name : import.alias) + '.' + name;
  }
  imports.insert(fmt::format("import {};", program.modules[owner].name));
  return program.modules[owner].name + '.' + name;
}

void Borrowed::add_splice(const Program& program, const Manuscript& manuscript,
                          std::vector<Splice>& splices) const {
  std::string text;
  for (const auto* const lines : {&imports, &declarations}) {
    for (const std::string& line : *lines) text += manuscript.newline() + line;
  }
  if (text.empty()) return;
  const std::size_t semicolon =
      manuscript.text().find(';', program.modules[ModuleId::Main].imports.back().offset);
  const std::uint32_t at =
      ModuleText(manuscript, program).past_comments(static_cast<std::uint32_t>(semicolon + 1));
  splices.push_back({{at, at}, text});
}

}  // namespace lc::scribble
