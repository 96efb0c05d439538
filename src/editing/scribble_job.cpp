
#include "editing/scribble_job.hpp"

#include <fmt/format.h>

#include "scribble/identifiers.hpp"
#include "scribble/reading/modules.hpp"
#include "support/components.hpp"

namespace lc::scribble {

RevisionJob::RevisionJob(const LightenedFile& lightened)
    : file(lightened),
      origin(*lightened.input.origin),
      program(origin.program()),
      text(lightened.manuscript, program),
      style(text.style_of(origin.record->entry)) {
  find_openers(lightened.output, openers);
  find_owners();
}

// A protocol is a part of the chosen one if that reaches it, and it cannot stand alone.
void RevisionJob::find_owners() {
  std::multimap<ProtocolId, ProtocolId> uses;
  IdMap<ProtocolId, bool> is_called(program.protocols.size());
  for (const StatementId at : program.statements.ids()) {
    const std::optional<ProtocolId> target = find_target(program, at);
    if (!target) continue;
    uses.emplace(program.statements[at].owner, *target);
    if (program.invocations[program.statements[at].invocation].form == Invocation::Form::Link)
      is_called[*target] = true;
  }
  is_ours.resize(program.protocols.size());
  mark_reachable(uses, {origin.record->entry}, is_ours);
  IdMap<ProtocolId, bool> is_shared(program.protocols.size());
  for (const ProtocolId each : is_ours.ids()) {
    const ProtocolDecl& protocol = program.protocols[each];
    if (each == origin.record->entry || (is_ours[each] && protocol.module == ModuleId::Main &&
                                         (protocol.auxiliary || is_called[each])))
      continue;
    mark_reachable(uses, {each}, is_shared);
    if (is_shared[origin.record->entry] && !outside_user) outside_user = each;
  }
  for (const ProtocolId each : is_ours.ids()) is_ours[each] = is_ours[each] && !is_shared[each];
}

std::string RevisionJob::fresh_name(DeclId decl) {
  std::string name = to_identifier(file.output.protocol().name_of(decl));
  while (program.symbols.find(name) || !fresh_names_.insert(name).second)
    name = fmt::format("l{}", ++next_number_);
  return name;
}

}  // namespace lc::scribble
