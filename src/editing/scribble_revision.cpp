// Three ways are tried, from the one that changes least. The first whose text reads back as the
// intended protocol is taken. No other protocol can change, since each way only touches protocols
// that nothing but the chosen one reaches; reading back checks that too.

#include <fmt/format.h>

#include <algorithm>

#include "editing/scribble_job.hpp"
#include "scribble/writing/scribble_writer.hpp"
#include "scribble/writing/tool_limits.hpp"
#include "syntax/sameness.hpp"

namespace lc {
namespace {

using scribble::ModuleId;
using scribble::Program;
using scribble::ProtocolId;

/// Each comment, and the text of each protocol that is not ours to change.
std::multiset<std::string> fixed_texts(const Program& program,
                                       const IdMap<ProtocolId, bool>& is_ours) {
  const scribble::Module& module = program.modules[ModuleId::Main];
  std::multiset<std::string> texts;
  const auto add = [&](TextRange range) {
    texts.insert(module.source.text.substr(range.first, range.last - range.first));
  };
  std::ranges::for_each(module.comments, add);
  for (const ProtocolId each : program.protocols.ids()) {
    const scribble::ProtocolDecl& protocol = program.protocols[each];
    if (protocol.module == ModuleId::Main && protocol.nested.empty() &&
        (is_ours.empty() || !is_ours[each]))
      add({protocol.offset, protocol.text.body.last});
  }
  return texts;
}

std::vector<std::string> refusals_of(const Loaded& loaded, Dialect dialect) {
  const Analysed& protocol = loaded.protocol;
  return likely_refusals(protocol,
                         scribble::Outline(protocol, dialect, &*loaded.origin,
                                           protocol.protocol().declarations().limit()),
                         dialect);
}

/// Nothing unless the text reads back as intended.
std::optional<Revision> checked(const scribble::RevisionJob& job,
                                const std::optional<Manuscript>& draft) {
  const LightenedFile& file = job.file;
  const std::optional<Manuscript> revised = draft ? drop_idle_roles(job, *draft) : std::nullopt;
  const Result<std::string> bytes = revised ? revised->bytes() : bad_input("");
  const Result<Loaded> again =
      bytes
          .and_then([&](const std::string& text) {
            return make_source(text, file.manuscript.source().name);
          })
          .and_then([&](Source source) {
            return load_protocol(std::move(source), file.path, file.options);
          });
  if (!again || !again->origin || !same_sessions(file.output, again->protocol) ||
      (!file.input.other_caller && again->other_caller) ||
      !std::ranges::includes(fixed_texts(again->origin->program(), {}),
                             fixed_texts(job.program, job.is_ours)) ||
      !file.is_acceptable(*again))
    return std::nullopt;
  Revision revision{*bytes, {{}, {job.warnings.begin(), job.warnings.end()}}};
  const std::vector<std::string> old_refusals = refusals_of(file.input, job.dialect());
  for (std::string& refusal : refusals_of(*again, job.dialect())) {
    if (std::ranges::count(old_refusals, refusal) == 0)
      revision.remarks.warnings.push_back(std::move(refusal));
  }
  std::set<std::pair<scribble::Warning::Kind, std::vector<std::string>>> known;
  for (const scribble::Warning& warning : file.input.warnings)
    known.emplace(warning.kind, warning.names);
  for (const scribble::Warning& warning : again->warnings) {
    if (!known.contains({warning.kind, warning.names}))
      revision.remarks.warnings.push_back("in the new text, " + describe(warning));
  }
  if (!job.duties.empty())
    revision.remarks.notes.push_back(note_on_calls(job.dialect(), job.duties));
  return revision;
}

}  // namespace

Result<Revision> revise_scribble(const LightenedFile& file) {
  const scribble::RevisionJob blank(file);
  const auto name_of = [&](ProtocolId protocol) {
    return blank.program.symbols[blank.program.protocols[protocol].name];
  };
  const std::string name = name_of(blank.origin.record->entry);
  if (blank.outside_user) {
    return bad_input(
        fmt::format("{0}: {1} runs {2}, so its meaning would change too, and nothing was written; "
                    "lighten {1} instead, or give --out another file",
                    file.path.string(), name_of(*blank.outside_user), name));
  }
  if (scribble::RevisionJob job = blank; auto revision = checked(job, edit_statements(job)))
    return std::move(*revision);
  for (const bool keeps_calls : {true, false}) {
    scribble::RevisionJob job = blank;
    std::string loss;
    std::optional<Revision> revision = checked(job, write_bodies(job, keeps_calls, loss));
    if (!revision) continue;
    revision->loss = loss;
    revision->remarks.notes.insert(
        revision->remarks.notes.begin(),
        fmt::format("the change cannot be made on statements, as where they also lie on another "
                    "path or in another protocol; so {} is written anew, with its comments",
                    name));
    return std::move(*revision);
  }
  return bad_input(
      fmt::format("{}: no edit was found that reads back as the lightened {}, so nothing was "
                  "written; give --out another file",
                  file.path.string(), name));
}

}  // namespace lc
