#include "scribble/reading/scribble_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/wording.hpp"
#include "scribble/dialect/identifiers.hpp"

namespace lc {
namespace {

using scribble::Program;
using scribble::ProtocolId;

bool is_named(const Program& program, const scribble::ProtocolDecl& protocol,
              const std::string& name) {
  return program.symbols[protocol.name] == name ||
         scribble::from_identifier(program.symbols[protocol.name]) == name;
}

scribble::Lowered lower_with_invitations(const std::shared_ptr<Program>& program, ProtocolId entry,
                                         Writer writer, Sites sites, ScribbleFindings& found) {
  scribble::Lowered lowered = scribble::lower(program, entry, writer, sites, found.warnings);
  scribble::NamedCallers callers = spell_out_invitations(lowered);
  if (callers.other_caller) found.warnings.push_back(*callers.other_caller);
  if (callers.spelled_out)
    found.with_invitations = std::make_shared<scribble::Lowered>(std::move(*callers.spelled_out));
  found.other_caller = std::move(callers.other_caller);
  return lowered;
}

tl::unexpected<Error> error_for(const Program& program, const scribble::Refusal& refusal) {
  return source_errors(program.modules[refusal.module].source, {refusal.diagnostic});
}

}  // namespace

Result<ScribbleFile> ScribbleFile::open(Source source, const std::filesystem::path& path,
                                        const ScribbleOptions& options) {
  scribble::Library own(options.import_paths);
  const scribble::ModuleRef module =
      (options.library ? *options.library : own).open(std::move(source), path);
  return module.check().map([&] { return ScribbleFile(module, options); });
}

ScribbleFile::ScribbleFile(scribble::ModuleRef module, ScribbleOptions options)
    : module_(std::move(module)),
      program_(module_.program),
      options_(std::move(options)),
      likeness_(likeness_to_format_1(*module_)) {
  // A protocol that one of our own directives calls is a part of its caller.
  for (const ProtocolId id : module_->all_protocols) {
    const scribble::ProtocolDecl& protocol = program_->protocols[id];
    const bool can_stand = options_.takes_auxiliaries ? !protocol.parent : !protocol.auxiliary;
    if (can_stand && (standalone_.empty() || !module_->linked.contains(protocol.name)))
      standalone_.push_back(id);
  }
}

std::string ScribbleFile::name_of(ProtocolId protocol) const {
  return program_->symbols[program_->protocols[protocol].name];
}

std::optional<std::size_t> ScribbleFile::count_if_several() const {
  const std::size_t count = module_->all_protocols.size();
  return count > 1 && (module_->linked.empty() || standalone_.size() > 1) ? std::optional(count)
                                                                          : std::nullopt;
}

Result<std::optional<ProtocolId>> ScribbleFile::chosen() const {
  const std::string& file = module_->source.name;
  if (module_->all_protocols.empty()) return bad_input(file + ": holds no global protocol");
  if (!options_.protocol && !standalone_.empty()) return std::nullopt;
  // The global one comes first, should a nested one have its name.
  std::vector<ProtocolId> candidates = standalone_;
  std::vector<std::string> names;
  for (const ProtocolId id : module_->all_protocols) {
    candidates.push_back(id);
    names.push_back(name_of(id));
  }
  for (const ProtocolId id : candidates) {
    if (options_.protocol && is_named(*program_, program_->protocols[id], *options_.protocol))
      return id;
  }
  return bad_input(fmt::format(
      "{}: has {}; choose with --protocol among {}", file,
      options_.protocol ? "no protocol '" + *options_.protocol + "'" : "only auxiliary protocols",
      first_few(names, 10)));
}

scribble::Lowered ScribbleFile::lower(ProtocolId entry, Sites sites, ScribbleFindings& found) {
  const Writer writer =
      options_.writer ? *options_.writer : guess_writer(program_, entry, likeness_, found.notes);
  scribble::Lowered lowered = lower_with_invitations(program_, entry, writer, sites, found);
  const std::vector<scribble::Warning> of_text = module_.take_warnings();
  found.warnings.insert(found.warnings.begin(), of_text.begin(), of_text.end());
  return lowered;
}

Result<Analysed> ScribbleFile::tree(ProtocolId entry, ScribbleFindings& found) {
  try {
    scribble::Unfolded trees =
        unfold(lower(entry, Sites::Ignored, found), options_.most_interactions);
    found.origin = std::make_shared<scribble::Origin>(std::move(trees.origin));
    return std::move(trees.protocol);
  } catch (const scribble::Refusal& refusal) {
    return error_for(*program_, refusal);
  }
}

Result<Graph> ScribbleFile::graph(ProtocolId entry, Sites sites, ScribbleFindings& found) {
  try {
    scribble::Lowered lowered = lower(entry, sites, found);
    found.origin = std::make_shared<scribble::Origin>(std::move(lowered.origin));
    return std::move(lowered.graph);
  } catch (const scribble::Refusal& refusal) {
    return error_for(*program_, refusal);
  }
}

Result<Graph> read_delegated(const std::shared_ptr<Program>& program, ProtocolId protocol,
                             ScribbleFindings& found) {
  try {
    scribble::Lowered lowered =
        lower_with_invitations(program, protocol, Writer::Other, Sites::Ignored, found);
    found.origin = std::make_shared<scribble::Origin>(std::move(lowered.origin));
    return std::move(lowered.graph);
  } catch (const scribble::Refusal& refusal) {
    return error_for(*program, refusal);
  }
}

bool has_only_auxiliaries(const scribble::ModuleRef& module,
                          const std::optional<std::string>& unless_named) {
  for (const ProtocolId id : module->all_protocols) {
    const scribble::ProtocolDecl& protocol = module.program->protocols[id];
    if (!protocol.auxiliary || (unless_named && is_named(*module.program, protocol, *unless_named)))
      return false;
  }
  return module->is_parsed &&
         !(module->all_protocols.empty() && module->types.empty() && module->sigs.empty() &&
           module->imports.empty() && module->local_protocols.empty());
}

}  // namespace lc
