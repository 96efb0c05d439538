#include "formats/scribble_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <vector>

#include "formats/scribble/format_1.hpp"
#include "formats/scribble/identifiers.hpp"
#include "formats/scribble/invitations.hpp"
#include "formats/scribble/linking.hpp"
#include "formats/scribble/modules.hpp"
#include "formats/scribble/shared_form.hpp"
#include "formats/scribble/unfolding.hpp"
#include "syntax/limits.hpp"

namespace lc {
namespace {

using scribble::ProtocolId;

Result<std::vector<ProtocolId>> choose_protocols(const scribble::Program& program,
                                                 const ScribbleOptions& options,
                                                 std::vector<std::string>& notes) {
  const std::optional<std::string>& wanted = options.protocol;
  const std::string& file = program.modules[scribble::ModuleId::Main].source.name;
  const auto count = static_cast<std::size_t>(std::ranges::count(
      program.protocols, scribble::ModuleId::Main, &scribble::ProtocolDecl::module));
  if (count == 0) return bad_input(file + ": holds no global protocol");

  constexpr std::size_t kMostListed = 10;
  std::vector<std::string> listed;
  std::vector<ProtocolId> chosen;
  // A protocol that one of our own directives calls is a part of its caller.
  std::set<scribble::Symbol> linked;
  for (const scribble::Invocation& invocation : program.invocations) {
    if (invocation.form == scribble::Invocation::Form::Link) linked.insert(invocation.target);
  }
  for (std::size_t i = 0; i < count; ++i) {
    const scribble::ProtocolDecl& protocol = program.protocols[id_at<ProtocolId>(i)];
    const std::string& name = program.symbols[protocol.name];
    if (i <= kMostListed) listed.push_back(i < kMostListed ? name : "...");
    const bool fits =
        wanted ? name == *wanted || scribble::from_identifier(name) == *wanted
               : !protocol.auxiliary && (chosen.empty() || !linked.contains(protocol.name));
    if (fits) chosen.push_back(id_at<ProtocolId>(i));
  }
  if (chosen.empty()) {
    return bad_input(
        fmt::format("{}: has {}; choose with --protocol among {}", file,
                    wanted ? "no protocol '" + *wanted + "'" : "only auxiliary protocols",
                    fmt::join(listed, ", ")));
  }
  if (!wanted && options.first_only && count > 1 && (linked.empty() || chosen.size() > 1)) {
    notes.push_back(fmt::format("{}: took protocol {} of {} (--protocol takes another)", file,
                                program.symbols[program.protocols[chosen.front()].name], count));
  }
  if (wanted || options.first_only) return std::vector{chosen.front()};
  return chosen;
}

/// Throws Refusal.
Loaded build_entry(const std::shared_ptr<scribble::Program>& shared, ProtocolId entry,
                   const ScribbleOptions& options) {
  scribble::Program& program = *shared;
  scribble::check_inlined_size(program, entry);
  scribble::StateGraph graph = scribble::build_state_graph(program, entry);
  const std::size_t most =
      options.shares_past
          ? std::min(kMaxInteractions, *options.shares_past == 0
                                           ? 0
                                           : *options.shares_past + 4 * graph.branches.size())
          : kMaxInteractions;
  std::optional<scribble::Unfolded> flat = scribble::unfold(program, graph, most);
  if (!flat && !options.shares_past) throw scribble::explain_explosion(program, entry, graph);
  if (!flat) flat = scribble::shared_form(graph);

  Loaded loaded{analysed(std::move(flat->protocol)), {}, std::move(graph.warnings)};
  for (const scribble::Module& module : program.modules) loaded.bytes += module.source.text.size();
  scribble::NamedCallers callers =
      scribble::spell_out_invitations(program, loaded.protocol, flat->calls);
  loaded.origin = {shared, entry, std::make_shared<scribble::StateGraph>(std::move(graph)),
                   std::move(flat->states)};
  loaded.with_invitations = std::move(callers.spelled_out);
  loaded.other_caller = std::move(callers.other_caller);
  if (!loaded.other_caller.empty())
    loaded.warnings.push_back(loaded.other_caller +
                              "; only project and convert --to promela honour the caller");
  return loaded;
}

Result<Loaded> load_entry(const std::shared_ptr<scribble::Program>& shared, ProtocolId entry,
                          const ScribbleOptions& options) {
  scribble::Program& program = *shared;
  try {
    const std::string& text = program.modules[scribble::ModuleId::Main].source.text;
    program.is_format_1 = scribble::has_format_1_layout(text);
    Loaded loaded = build_entry(shared, entry, options);
    // Release 0.1.0 never wrote a `new` role with the name of one that had acted.
    if (program.is_format_1 &&
        (loaded.with_invitations || !scribble::find_linking(loaded.protocol).obstacle.empty())) {
      program.is_format_1 = false;
      loaded = build_entry(shared, entry, options);
    }
    if (program.is_format_1 && program.protocols[entry].is_explicit) {
      loaded.notes.push_back(program.modules[scribble::ModuleId::Main].source.name +
                             ": is laid out as lightcheck 0.1.0 wrote calls, so a connect without "
                             "payload is read as a signal; add a comment to it if that is wrong");
    }
    loaded.warnings.insert(loaded.warnings.begin(), program.warnings.begin(),
                           program.warnings.end());
    program.warnings.clear();
    return loaded;
  } catch (const scribble::Refusal& refusal) {
    return source_errors(program.modules[refusal.module].source, {refusal.diagnostic});
  }
}

}  // namespace

void read_each_scribble(Source source, const std::filesystem::path& path,
                        const ScribbleOptions& options, const LoadedVisitor& visit) {
  Result<scribble::Program> read =
      scribble::load_program(std::move(source), path, options.import_paths);
  if (!read) return visit("", pass_on(read));
  const auto program = std::make_shared<scribble::Program>(std::move(*read));
  std::vector<std::string> notes;
  const Result<std::vector<ProtocolId>> entries = choose_protocols(*program, options, notes);
  if (!entries) return visit("", pass_on(entries));
  for (const ProtocolId entry : *entries) {
    Result<Loaded> loaded = load_entry(program, entry, options);
    if (loaded) loaded->notes.insert(loaded->notes.begin(), notes.begin(), notes.end());
    visit(entries->size() > 1 ? std::string(program->symbols[program->protocols[entry].name]) : "",
          std::move(loaded));
  }
}

Result<Loaded> read_scribble(Source source, const std::filesystem::path& path,
                             ScribbleOptions options) {
  options.first_only = true;
  Result<Loaded> result;
  read_each_scribble(
      std::move(source), path, options,
      [&](const std::string&, Result<Loaded> loaded) { result = std::move(loaded); });
  return result;
}

}  // namespace lc
