#include "scribble/editing/scribble_job.hpp"

#include "base/support/components.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/type_parts.hpp"

namespace lc::scribble {
namespace {

/// Each protocol that a payload names, as in `Q@X`, with the statement that does so.
std::vector<std::pair<ProtocolId, StatementId>> all_delegated(const Program& program) {
  std::vector<std::pair<ProtocolId, StatementId>> delegated;
  for (const StatementId at : program.statements.ids()) {
    const Statement& statement = program.statements[at];
    std::vector<SignatureId> signatures;
    if (statement.type == Statement::Type::Message) signatures = {statement.signature};
    if (find_target(program, at)) signatures = program.invocations[statement.invocation].generics;
    for (const SignatureId signature : signatures) {
      for (const Payload& payload : program.signatures[signature].payload) {
        for (const std::string_view part : parts_of_type(program.symbols[payload.type])) {
          if (const std::optional<ProtocolId> target = find_delegated(program, payload.scope, part))
            delegated.emplace_back(*target, at);
        }
      }
    }
  }
  return delegated;
}

}  // namespace

RevisionJob::RevisionJob(const LightenedFile& lightened)
    : file(lightened),
      origin(*lightened.input.origin),
      program(origin.program()),
      text(lightened.editable, program),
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
  const auto note_use = [&](EditRefusal::Cause cause, ProtocolId user, const Place& place) {
    if (is_shared[origin.record->entry] && !outside_use)
      outside_use = {cause, place, {name_of(user), name_of(origin.record->entry)}};
  };
  for (const ProtocolId each : is_ours.ids()) {
    const ProtocolDecl& protocol = program.protocols[each];
    if (each == origin.record->entry || (is_ours[each] && protocol.module == ModuleId::Main &&
                                         (protocol.auxiliary || is_called[each])))
      continue;
    mark_reachable(uses, {each}, is_shared);
    note_use(EditRefusal::Cause::RunByAnother, each,
             program.modules[protocol.module].place(protocol.offset));
  }
  for (const auto& [delegated, statement] : all_delegated(program)) {
    mark_reachable(uses, {delegated}, is_shared);
    note_use(EditRefusal::Cause::Delegated, program.statements[statement].owner,
             place_of(program, statement));
  }
  for (const ProtocolId each : is_ours.ids()) is_ours[each] = is_ours[each] && !is_shared[each];
}

}  // namespace lc::scribble
