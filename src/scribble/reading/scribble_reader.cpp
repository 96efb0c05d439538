#include "scribble/reading/scribble_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scribble/identifiers.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/parser.hpp"
#include "support/wording.hpp"

namespace lc {
namespace {

using scribble::ModuleId;
using scribble::Program;
using scribble::ProtocolId;

bool is_named(const Program& program, const scribble::ProtocolDecl& protocol,
              const std::string& name) {
  return program.symbols[protocol.name] == name ||
         scribble::from_identifier(program.symbols[protocol.name]) == name;
}

}  // namespace

Remarks Reading::remarks() const {
  Remarks worded{notes};
  for (const scribble::Warning& warning : warnings) worded.warnings.push_back(describe(warning));
  return worded;
}

Result<ScribbleFile> ScribbleFile::open(Source source, const std::filesystem::path& path,
                                        const ScribbleOptions& options) {
  return scribble::load_program(std::move(source), path, options.import_paths)
      .map([&](Program program) { return ScribbleFile(std::move(program), options); });
}

ScribbleFile::ScribbleFile(Program program, ScribbleOptions options)
    : program_(std::make_shared<Program>(std::move(program))),
      options_(std::move(options)),
      likeness_(likeness_to_format_1(program_->modules[ModuleId::Main])) {
  // A protocol that one of our own directives calls is a part of its caller.
  std::set<scribble::Symbol> linked;
  for (const scribble::Invocation& invocation : program_->invocations) {
    if (invocation.form == scribble::Invocation::Form::Link) linked.insert(invocation.target);
  }
  has_links_ = !linked.empty();
  for (const ProtocolId id : program_->protocols.ids()) {
    const scribble::ProtocolDecl& protocol = program_->protocols[id];
    if (protocol.module != ModuleId::Main) break;
    ++count_;
    if (!protocol.auxiliary && (standalone_.empty() || !linked.contains(protocol.name)))
      standalone_.push_back(id);
  }
}

std::string ScribbleFile::name_of(ProtocolId protocol) const {
  return program_->symbols[program_->protocols[protocol].name];
}

std::optional<std::size_t> ScribbleFile::count_if_several() const {
  return count_ > 1 && (!has_links_ || standalone_.size() > 1) ? std::optional(count_)
                                                               : std::nullopt;
}

Result<std::optional<ProtocolId>> ScribbleFile::chosen() const {
  const std::string& file = program_->modules[ModuleId::Main].source.name;
  if (count_ == 0) return bad_input(file + ": holds no global protocol");
  if (!options_.protocol && !standalone_.empty()) return std::nullopt;
  std::vector<std::string> names;
  for (const ProtocolId id : IdRange(id_at<ProtocolId>(count_))) {
    if (options_.protocol && is_named(*program_, program_->protocols[id], *options_.protocol))
      return id;
    names.push_back(name_of(id));
  }
  return bad_input(fmt::format(
      "{}: has {}; choose with --protocol among {}", file,
      options_.protocol ? "no protocol '" + *options_.protocol + "'" : "only auxiliary protocols",
      first_few(names, 10)));
}

scribble::Lowered ScribbleFile::lower(ProtocolId entry, Sites sites, Reading& reading) {
  const Writer writer =
      options_.writer ? *options_.writer : guess_writer(program_, entry, likeness_, reading.notes);
  std::vector<scribble::Warning> own;
  scribble::Lowered lowered = scribble::lower(program_, entry, writer, sites, own);
  scribble::NamedCallers callers = spell_out_invitations(lowered);
  reading.warnings = std::exchange(program_->warnings, {});
  reading.warnings.insert(reading.warnings.end(), own.begin(), own.end());
  if (callers.other_caller) reading.warnings.push_back(*callers.other_caller);
  reading.with_invitations = std::move(callers.spelled_out);
  reading.other_caller = std::move(callers.other_caller);
  return lowered;
}

tl::unexpected<Error> ScribbleFile::error_for(const scribble::Refusal& refusal) const {
  return source_errors(program_->modules[refusal.module].source, {refusal.diagnostic});
}

Result<Analysed> ScribbleFile::tree(ProtocolId entry, Reading& reading) {
  try {
    scribble::Unfolded trees = unfold(lower(entry, Sites::Ignored, reading));
    reading.origin = std::move(trees.origin);
    return std::move(trees.protocol);
  } catch (const scribble::Refusal& refusal) {
    return error_for(refusal);
  }
}

Result<Graph> ScribbleFile::graph(ProtocolId entry, Sites sites, Reading& reading) {
  try {
    scribble::Lowered lowered = lower(entry, sites, reading);
    reading.origin = std::move(lowered.origin);
    return std::move(lowered.graph);
  } catch (const scribble::Refusal& refusal) {
    return error_for(refusal);
  }
}

bool is_scribble_library(Source source, const std::optional<std::string>& unless_named) {
  Program program;
  program.modules.push_back({std::move(source), {}});
  if (!parse_module(program, ModuleId::Main)) return false;
  const scribble::Module& module = program.modules[ModuleId::Main];
  return !(program.protocols.empty() && module.types.empty() && module.sigs.empty() &&
           module.imports.empty()) &&
         std::ranges::all_of(program.protocols, [&](const scribble::ProtocolDecl& protocol) {
           return protocol.auxiliary &&
                  !(unless_named && is_named(program, protocol, *unless_named));
         });
}

}  // namespace lc
