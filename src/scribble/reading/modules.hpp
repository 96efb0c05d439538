#pragma once

#include "scribble/reading/syntax.hpp"

namespace lc::scribble {

/// Parses a file and all that it imports, each module once. `path` is empty for standard input.
Result<Program> load_program(Source source, const std::filesystem::path& path,
                             const std::vector<std::filesystem::path>& import_paths);

/// The protocol that a `do`, `run` or `calls` names. Throws Refusal if there is none.
ProtocolId resolve_target(const Program& program, StatementId invocation);

/// The same for any statement: nothing if it is of another type, or names no protocol.
std::optional<ProtocolId> find_target(const Program& program, StatementId statement);

}  // namespace lc::scribble
