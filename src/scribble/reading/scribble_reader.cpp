#include "scribble/reading/scribble_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scribble/identifiers.hpp"
#include "scribble/reading/invitations.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/parser.hpp"
#include "scribble/reading/unfolding.hpp"
#include "support/wording.hpp"

namespace lc {
namespace {

using scribble::ModuleId;
using scribble::Program;
using scribble::ProtocolId;
using scribble::StatementId;

Places places_of(const std::shared_ptr<const Program>& program, ProtocolId entry,
                 scribble::SharedForm& form) {
  const auto line_of = [program](StatementId at) { return place_of(*program, at); };
  return {[line_of, messages = std::move(form.messages)](NodeId node) {
            return line_of(messages[node]);
          },
          [line_of, calls = std::move(form.calls)](NodeId node) { return line_of(calls.at(node)); },
          [program, entry] {
            return program->modules[ModuleId::Main].place(program->protocols[entry].offset);
          }};
}

bool is_named(const Program& program, const scribble::ProtocolDecl& protocol,
              const std::string& name) {
  return program.symbols[protocol.name] == name ||
         scribble::from_identifier(program.symbols[protocol.name]) == name;
}

}  // namespace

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
  for (const ProtocolId id : IdsBelow(id_at<ProtocolId>(count_))) {
    if (options_.protocol && is_named(*program_, program_->protocols[id], *options_.protocol))
      return id;
    names.push_back(name_of(id));
  }
  return bad_input(fmt::format(
      "{}: has {}; choose with --protocol among {}", file,
      options_.protocol ? "no protocol '" + *options_.protocol + "'" : "only auxiliary protocols",
      first_few(names, 10)));
}

// `build` fills in the form, and gives the graph that it has.
template <class Form, class Build>
Result<Form> ScribbleFile::read(ProtocolId entry, Build build) {
  Program& program = *program_;
  try {
    Form form;
    scribble::check_inlined_size(program, entry);
    const auto graph = std::make_shared<scribble::StateTable>(
        read_in_either_format(program, entry, likeness_, options_.is_format_1, form.notes));
    scribble::NamedCallers callers = spell_out_invitations(program, *graph, build(graph, form));
    if (callers.spelled_out) {
      scribble::SharedForm shared = shared_form(program, *callers.spelled_out, Sites::Ignored);
      form.invitation_places = places_of(program_, entry, shared);
      form.with_invitations = std::move(shared.graph);
    }
    for (const scribble::Module& module : program.modules) form.bytes += module.source.text.size();
    form.warnings = std::exchange(program.warnings, {});
    form.warnings.insert(form.warnings.end(), graph->warnings.begin(), graph->warnings.end());
    form.other_caller = std::move(callers.other_caller);
    if (form.other_caller) form.warnings.push_back(*form.other_caller);
    return form;
  } catch (const scribble::Refusal& refusal) {
    return source_errors(program.modules[refusal.module].source, {refusal.diagnostic});
  }
}

Result<Loaded> ScribbleFile::tree(ProtocolId entry) {
  return read<Loaded>(
      entry,
      [&](const std::shared_ptr<scribble::StateTable>& graph, Loaded& loaded) -> const Graph& {
        scribble::Unfolded trees = unfold(*program_, entry, *graph);
        loaded.origin = {program_, entry, graph, std::move(trees.states)};
        return loaded.protocol = analysed(std::move(trees.protocol));
      });
}

Result<LoadedGraph> ScribbleFile::graph(ProtocolId entry, Sites sites) {
  return read<LoadedGraph>(
      entry,
      [&](const std::shared_ptr<scribble::StateTable>& graph, LoadedGraph& loaded) -> const Graph& {
        scribble::SharedForm shared = shared_form(*program_, *graph, sites);
        loaded.places = places_of(program_, entry, shared);
        return loaded.graph = std::move(shared.graph);
      });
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
