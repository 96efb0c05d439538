#include "diff/compare/declaration_change.hpp"

#include <fmt/format.h>

#include <map>

#include "scribble/reading/tokens.hpp"

namespace lc {
namespace {

void compare_local_protocols(const OldAndNew<scribble::ModuleRef>& modules, DetailLog& log) {
  std::map<std::vector<std::string>, OldAndNew<const scribble::Detail*>> by_tokens;
  for (const Version version : kVersions) {
    const scribble::Program& program = *modules[version].program;
    for (const scribble::DetailId id : modules[version]->local_protocols) {
      const Source source{"", program.symbols[program.details[id].text]};
      const std::vector<std::string_view> tokens = scribble::tokens_of(source);
      by_tokens[{tokens.begin(), tokens.end()}][version] = &program.details[id];
    }
  }
  DetailChange change{.kind = DetailChange::Kind::LocalProtocol,
                      .places = {modules.before->place(0), modules.after->place(0)}};
  for (const auto& [tokens, details] : by_tokens) {
    if (details.before != nullptr && details.after != nullptr) continue;
    const Version version = details.before != nullptr ? Version::Old : Version::New;
    std::string& text = change.texts[version];
    if (text.empty())
      change.places[version] = modules[version]->place(details[version]->range.first);
    text.append(text.empty() ? "" : " ")
        .append(modules[version].program->symbols[details[version]->text]);
  }
  if (!change.texts.before.empty() || !change.texts.after.empty()) log.add(std::move(change));
}

void compare_types(const OldAndNew<scribble::ModuleRef>& modules,
                   scribble::TypeDecls scribble::Module::*declared, DetailLog& log) {
  const scribble::TypeDecls& now = (*modules.after).*declared;
  for (const auto& [alias, before] : (*modules.before).*declared) {
    const auto after = now.find(alias);
    if (after == now.end() || after->second.meaning == before.meaning) continue;
    log.add({DetailChange::Kind::Type,
             {before.text, after->second.text},
             {modules.before->place(before.offset), modules.after->place(after->second.offset)}});
  }
}

}  // namespace

ProtocolChange compare_declarations(const OldAndNew<scribble::ModuleRef>& modules) {
  ProtocolChange change{.is_paired = true};
  DetailLog& log = change.behaviour.details;
  compare_local_protocols(modules, log);
  compare_types(modules, &scribble::Module::types, log);
  compare_types(modules, &scribble::Module::sigs, log);
  change.breaks = !log.changes().empty();
  if (change.breaks) change.type = ProtocolChange::Type::Changed;
  return change;
}

}  // namespace lc
