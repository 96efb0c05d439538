// What names mean, among the modules of a program.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "scribble/reading/syntax.hpp"

namespace lc::scribble {

/// The module and all that it imports, breadth first in the order of the text.
std::vector<ModuleId> with_imports(const Program& program, ModuleId module);

/// The declaration of a type or `sig`: in the module that its name picks, or else in `scope`
/// or the nearest of its imports. Null if there is none.
const TypeDecl* find_declared(const Program& program, ModuleId scope, std::string_view name,
                              bool is_sig);

/// Whether a comment is one of nuscr's pragmas, and has this name in it.
bool has_pragma(const Module& module, std::string_view name);

/// The roles that any protocol of the module or its imports calls `reliable`.
std::set<std::string> reliable_roles(const Program& program, ModuleId module);

/// Which is meant where a global and a nested protocol have one name.
enum class Prefer : std::uint8_t { Global, Nested };

/// The protocol that a name means in a module, and there inside the protocol `scope`, if given.
std::optional<ProtocolId> find_protocol(const Program& program, ModuleId module,
                                        std::optional<ProtocolId> scope, std::string_view name,
                                        Prefer prefer);

/// The protocols that are declared inside no other.
std::vector<ProtocolId> top_level_protocols(const Program& program, ModuleId module);

/// The protocol that a `do`, `run` or `calls` names. Throws Refusal if there is none.
ProtocolId resolve_target(const Program& program, StatementId invocation);

/// The same for any statement: nothing if it is of another type, or names no protocol.
std::optional<ProtocolId> find_target(const Program& program, StatementId statement);

/// The protocol Q, if this part of a type is a delegation `Q@X`.
std::optional<ProtocolId> find_delegated(const Program& program, ModuleId scope,
                                         std::string_view part);

/// `label(name: T{refinement})`, with its generic arguments filled in if they were. Each T is as it
/// was written, unless there is a `spell_type`.
std::string spell_signature(const Program& program, const Signature& signature,
                            const std::function<std::string(const Payload&)>& spell_type = {});

}  // namespace lc::scribble
