#include "formats/scribble_reader.hpp"

#include <fmt/format.h>

#include "formats/scribble/flatten.hpp"
#include "formats/scribble/identifiers.hpp"
#include "formats/scribble/modules.hpp"

namespace lc {
namespace {

using scribble::ProtocolId;

Result<ProtocolId> choose_protocol(const scribble::Program& program,
                                   const std::optional<std::string>& wanted,
                                   std::vector<std::string>& notes) {
  const std::string& file = program.modules[scribble::ModuleId::Main].source.name;
  const std::size_t count = program.modules[scribble::ModuleId::Main].protocols.size();
  if (count == 0) return bad_input(file + ": holds no global protocol");

  constexpr std::size_t kMostListed = 10;
  std::vector<std::string> listed;
  std::optional<ProtocolId> chosen;
  for (std::size_t i = 0; i < count; ++i) {
    const scribble::ProtocolDecl& protocol = program.protocols[id_at<ProtocolId>(i)];
    const std::string& name = program.symbols[protocol.name];
    if (i <= kMostListed) listed.push_back(i < kMostListed ? name : "...");
    const bool fits = wanted ? name == *wanted || scribble::from_identifier(name) == *wanted
                             : !protocol.auxiliary;
    if (fits && !chosen) chosen = id_at<ProtocolId>(i);
  }
  if (!chosen) {
    return bad_input(
        fmt::format("{}: has {}; choose with --protocol among {}", file,
                    wanted ? "no protocol '" + *wanted + "'" : "only auxiliary protocols",
                    fmt::join(listed, ", ")));
  }
  if (!wanted && count > 1) {
    notes.push_back(fmt::format("{}: took protocol {} of {} (--protocol takes another)", file,
                                program.symbols[program.protocols[*chosen].name], count));
  }
  return *chosen;
}

}  // namespace

Result<Loaded> read_scribble(Source source, const std::filesystem::path& path,
                             const ScribbleOptions& options) {
  Result<scribble::Program> program =
      scribble::load_program(std::move(source), path, options.import_paths);
  if (!program) return pass_on(program);
  Loaded loaded;
  const Result<ProtocolId> entry = choose_protocol(*program, options.protocol, loaded.notes);
  if (!entry) return pass_on(entry);
  try {
    loaded.protocol = analysed(scribble::flatten(*program, *entry));
  } catch (const scribble::Refusal& refusal) {
    return source_errors(program->modules[refusal.module].source, {refusal.diagnostic});
  }
  loaded.warnings = std::move(program->warnings);
  return loaded;
}

}  // namespace lc
