#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "base/text/source.hpp"
#include "core/syntax/vocabulary.hpp"
#include "scribble/dialect/dialect.hpp"
#include "scribble/reading/warning.hpp"

namespace lc::scribble {

enum class Symbol : std::uint32_t {};
enum class SignatureId : std::uint32_t {};
enum class InvocationId : std::uint32_t {};
enum class StatementId : std::uint32_t { None = 0xFFFFFFFF };
enum class ProtocolId : std::uint32_t {};
/// `Main` is the first file that a library opens, and so the only one where each has its own.
enum class ModuleId : std::uint32_t { Main = 0 };

enum class DetailId : std::uint32_t {};

/// Something that a file says, and a global type cannot.
struct Detail {
  enum class Kind : std::uint8_t {
    Refinement,
    Annotation,
    Timing,
    Disconnect,
    Reliable,
    LocalProtocol,
    /// Those that a `do` sends under nuscr's pragma NestedProtocols.
    Invitations
  };

  Kind kind;
  /// As it is written; for `reliable`, the role.
  Symbol text;
  ModuleId module;
  TextRange range;

  /// Whether a word in it may be the name of a payload or of a loop's variable.
  bool can_use_names() const { return kind == Kind::Refinement || kind == Kind::Annotation; }
};

/// `name: T{refinement}`.
struct Payload {
  Symbol type;
  /// The module in which the type was named, and in which the name has its meaning.
  ModuleId scope;
  std::optional<Symbol> name{};
  /// As it is written, with its braces.
  std::optional<Symbol> refinement{};

  auto operator<=>(const Payload&) const = default;
};

/// `label(T, U)`, or a bare name: a `sig`, or a generic argument.
struct Signature {
  Symbol label;
  /// The module in which it is written.
  ModuleId scope;
  std::vector<Payload> payload{};
  bool bare = false;

  auto operator<=>(const Signature&) const = default;
};

/// The target and arguments of `do`, `run` or `calls`.
struct Invocation {
  /// A `Link` is our own directive, which passes no roles: each name means the same role
  /// everywhere.
  enum class Form : std::uint8_t { Do, Run, Calls, Link };

  Symbol target;
  std::vector<SignatureId> generics;
  std::vector<Symbol> roles;
  Form form = Form::Do;
  std::optional<Symbol> caller{};
  /// For `do Q(A as X)`: each position in `roles` that names its parameter.
  std::map<std::size_t, Symbol> passed_as{};
  /// Where `target` is written, it with its generic arguments, and each of `roles`, with any words
  /// around it and alone.
  TextRange target_text{};
  std::uint32_t generics_end = 0;
  std::uint32_t roles_start = 0;
  std::vector<TextRange> role_texts{};
  std::vector<TextRange> role_names{};
};

struct Statement {
  /// A choice holds blocks. What is refused is an error only if the chosen protocol reaches it.
  enum class Type : std::uint8_t {
    Message,
    Choice,
    Block,
    Rec,
    Continue,
    Do,
    Run,
    Disconnect,
    Refused
  };
  Type type;
  std::uint32_t offset;
  ProtocolId owner;
  StatementId parent = StatementId::None;
  StatementId sibling = StatementId::None;
  /// The first statement inside; for `continue`, its `rec`.
  StatementId inner = StatementId::None;
  /// What runs once this statement is through; None at the end of the protocol.
  StatementId follower = StatementId::None;
  /// The sender, the choosing role, the name of a `rec`, or the reason for a refusal.
  Symbol subject{};
  Symbol receiver{};
  SignatureId signature{};
  InvocationId invocation{};
  bool is_connection = false;
  /// A `rec` that stays one though nothing returns to it.
  bool is_kept = false;
  /// Past its last token. A message to several receivers is a statement for each, with one text.
  std::uint32_t end = 0;
  /// Of a message: where its `connect` directive or else it starts, and its parts.
  std::uint32_t lead = 0;
  std::uint32_t signature_end = 0;
  TextRange receiver_text{};
  /// The details that are not inside its signature.
  IdRange<DetailId> details{DetailId()};
};

/// A role's name in a protocol's body.
struct RoleMention {
  Symbol role;
  TextRange text;
  /// It is an argument of `do`, or follows a call directive, and so does not act by itself.
  bool is_passive = false;
};

/// Where the parts of a protocol's declaration are written.
struct ProtocolText {
  TextRange name{};
  TextRange generics{};
  std::vector<TextRange> roles{};
  /// With both braces.
  TextRange body{};
  std::vector<RoleMention> mentions{};
};

struct ProtocolDecl {
  Symbol name;
  ModuleId module;
  std::uint32_t offset = 0;
  bool auxiliary = false;
  /// It is declared as `nested`, or inside another.
  bool is_nested = false;
  /// Those after `new` come last, and callers may leave them out.
  std::vector<Symbol> roles{};
  std::size_t new_roles = 0;
  std::vector<Symbol> generics{};
  StatementId body = StatementId::None;
  std::size_t statement_count = 0;
  std::vector<StatementId> inlinings{};
  bool is_explicit = false;
  bool is_timed = false;
  /// The protocol that it is declared in, and those declared in it.
  std::optional<ProtocolId> parent{};
  std::map<Symbol, ProtocolId> nested{};
  ProtocolText text{};
  /// The position of each of `roles`.
  std::map<Symbol, std::size_t> role_positions{};
  /// The details of its heading.
  IdRange<DetailId> details{DetailId()};
};

/// `data <java> "Long" from "rt.jar" as Id;`, or the same with `type` or `sig`.
struct TypeDecl {
  /// After that word, as it is written.
  std::string text{};
  /// `<java> "Long"`; empty if the declaration gives nothing but the alias.
  std::string meaning{};
  std::uint32_t offset = 0;
};
using TypeDecls = std::map<std::string, TypeDecl, std::less<>>;

struct Import {
  std::string name;
  std::string alias;
  std::uint32_t offset;
  /// Nothing if it was not found.
  std::optional<ModuleId> module{};
};

struct Module {
  Source source;
  std::filesystem::path path;
  std::string name{};
  std::vector<Import> imports{};
  /// By full name and by alias.
  std::map<std::string, ModuleId, std::less<>> visible{};
  /// Those at the top level. As in nuscr, a global and a nested protocol may have one name.
  std::map<Symbol, ProtocolId> globals{};
  std::map<Symbol, ProtocolId> nested{};
  LineIndex lines{source.text};
  std::vector<TextRange> comments{};
  /// By their aliases.
  TypeDecls types{};
  TypeDecls sigs{};

  std::vector<DetailId> local_protocols{};
  /// Nested ones too.
  IdRange<ProtocolId> all_protocols{ProtocolId()};
  /// The protocols that our own directives call.
  std::set<Symbol> linked{};
  std::vector<Warning> warnings{};
  bool has_warned = false;
  /// Its text has no syntax error.
  bool is_parsed = false;
  /// What is wrong with its own text, or with one of its `import` lines.
  std::optional<Error> error{};

  /// The rest is about the module with all that it imports, and is known once `is_complete`.
  bool is_complete = false;
  /// One that has an error.
  std::optional<ModuleId> failing{};
  /// Beside a `reliable` role, `crash` is no signal.
  bool has_reliable_role = false;

  Place place(std::size_t offset) const { return lines.place(source, offset); }
};

/// Scribble files with everything that they import, in flat storage.
struct Program {
  NameTable<Symbol> symbols;
  IdMap<SignatureId, Signature> signatures;
  std::map<Signature, SignatureId> signature_ids;
  IdMap<InvocationId, Invocation> invocations;
  IdMap<StatementId, Statement> statements;
  IdMap<DetailId, Detail> details;
  IdMap<ProtocolId, ProtocolDecl> protocols;
  IdMap<ModuleId, Module> modules;
  /// The types and sigs that any module declares.
  std::set<std::string, std::less<>> declared_names;
  bool has_local_protocols = false;

  SignatureId intern(const Signature& signature) {
    const auto [entry, added] = signature_ids.try_emplace(signature, signatures.limit());
    if (added) signatures.push_back(signature);
    return entry->second;
  }
};

inline ModuleId module_of(const Program& program, StatementId at) {
  return program.protocols[program.statements[at].owner].module;
}

/// What runs from this statement on, if a `disconnect` counts for nothing.
inline StatementId past_disconnects(const Program& program, StatementId at) {
  while (at != StatementId::None && program.statements[at].type == Statement::Type::Disconnect)
    at = program.statements[at].follower;
  return at;
}

/// Skips only the disconnects within the statement's own block.
inline StatementId past_disconnects_in_block(const Program& program, StatementId at) {
  while (at != StatementId::None && program.statements[at].type == Statement::Type::Disconnect)
    at = program.statements[at].sibling;
  return at;
}

/// Thrown while a protocol's graph is built, and caught before the reader returns.
struct Refusal {
  ModuleId module;
  Diagnostic diagnostic;
};

inline Place place_of(const Program& program, StatementId at) {
  return program.modules[module_of(program, at)].place(program.statements[at].offset);
}

[[noreturn]] inline void refuse(const Program& program, StatementId at, std::string reason) {
  throw Refusal{module_of(program, at), {program.statements[at].offset, std::move(reason)}};
}

}  // namespace lc::scribble
