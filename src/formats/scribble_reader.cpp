#include "formats/scribble_reader.hpp"

#include <fmt/format.h>

#include <vector>

#include "formats/scribble/flatten.hpp"
#include "formats/scribble/identifiers.hpp"
#include "formats/scribble/modules.hpp"

namespace lc {
namespace {

using scribble::ProtocolId;

Result<std::vector<ProtocolId>> choose_protocols(const scribble::Program& program,
                                                 const ScribbleOptions& options,
                                                 std::vector<std::string>& notes) {
  const std::optional<std::string>& wanted = options.protocol;
  const std::string& file = program.modules[scribble::ModuleId::Main].source.name;
  const std::size_t count = program.modules[scribble::ModuleId::Main].protocols.size();
  if (count == 0) return bad_input(file + ": holds no global protocol");

  constexpr std::size_t kMostListed = 10;
  std::vector<std::string> listed;
  std::vector<ProtocolId> chosen;
  for (std::size_t i = 0; i < count; ++i) {
    const scribble::ProtocolDecl& protocol = program.protocols[id_at<ProtocolId>(i)];
    const std::string& name = program.symbols[protocol.name];
    if (i <= kMostListed) listed.push_back(i < kMostListed ? name : "...");
    const bool fits = wanted ? name == *wanted || scribble::from_identifier(name) == *wanted
                             : !protocol.auxiliary;
    if (fits) chosen.push_back(id_at<ProtocolId>(i));
  }
  if (chosen.empty()) {
    return bad_input(
        fmt::format("{}: has {}; choose with --protocol among {}", file,
                    wanted ? "no protocol '" + *wanted + "'" : "only auxiliary protocols",
                    fmt::join(listed, ", ")));
  }
  if (!wanted && options.first_only && count > 1) {
    notes.push_back(fmt::format("{}: took protocol {} of {} (--protocol takes another)", file,
                                program.symbols[program.protocols[chosen.front()].name], count));
  }
  if (wanted || options.first_only) chosen.resize(1);
  return chosen;
}

Result<Loaded> load_entry(scribble::Program& program, ProtocolId entry) {
  Loaded loaded;
  try {
    loaded.protocol = analysed(scribble::flatten(program, entry));
  } catch (const scribble::Refusal& refusal) {
    return source_errors(program.modules[refusal.module].source, {refusal.diagnostic});
  }
  loaded.warnings = std::exchange(program.warnings, {});
  return loaded;
}

}  // namespace

void read_each_scribble(Source source, const std::filesystem::path& path,
                        const ScribbleOptions& options, const LoadedVisitor& visit) {
  Result<scribble::Program> program =
      scribble::load_program(std::move(source), path, options.import_paths);
  if (!program) return visit("", pass_on(program));
  std::vector<std::string> notes;
  const Result<std::vector<ProtocolId>> entries = choose_protocols(*program, options, notes);
  if (!entries) return visit("", pass_on(entries));
  for (const ProtocolId entry : *entries) {
    Result<Loaded> loaded = load_entry(*program, entry);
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
