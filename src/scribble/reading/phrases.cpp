#include "scribble/reading/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include "base/text/encoding.hpp"

namespace lc::scribble {

std::string_view Phrases::word(std::string_view what) {
  const std::string_view found = peek_word();
  if (found.empty()) fail_expecting(what);
  advance(found.size());
  return found;
}

std::string Phrases::dotted_name(std::string_view what) {
  std::string name(word(what));
  while (accept('.')) name.append(1, '.').append(word(what));
  return name;
}

void Phrases::expect_word(std::string_view keyword, std::string_view purpose) {
  if (!accept_word(keyword)) fail_expecting(fmt::format("'{}' {}", keyword, purpose));
}

SignatureId Phrases::signature() {
  Signature result{program_.symbols.intern(peek() == '(' ? "" : dotted_name("a statement")), id_};
  result.bare = !accept('(');
  if (!result.bare && !accept(')')) {
    do {
      add_payload(result);
    } while (accept(','));
    expect(')', "after the payload");
  }
  return program_.intern(result);
}

// `T`, `name: T`, or Figure 2's `T name`.
void Phrases::add_payload(Signature& signature) {
  std::string type = type_name();
  std::string name;
  if (accept(':')) {
    name = std::exchange(type, type_name());
  } else if (!peek_word().empty()) {
    if (!expects_payload_names_) warn_once(Warning::Kind::MissingComma, offset());
    name = word("a name");
  }
  Payload payload{program_.symbols.intern(type), id_};
  if (!name.empty()) payload.name = program_.symbols.intern(name);
  if (const std::uint32_t first = here(); peek() == '{') {
    warn_dropped(Detail::Kind::Refinement, first);
    skip_brackets();
    payload.refinement = text_since(first);
  }
  signature.payload.push_back(payload);
}

std::string Phrases::type_name() {
  std::string type = dotted_name("a payload type");
  if (accept('@')) type.append(1, '@').append(word("the delegated role"));
  for (std::size_t depth = 0; depth > 0 || peek() == '<' || peek() == '[';) {
    if (at_end() || peek() == ';') fail_expecting("the end of the payload type");
    if (peek() == '<' || peek() == '[') ++depth;
    if (peek() == '>' || peek() == ']') --depth;
    const std::size_t length = std::max(peek_word().size(), character_at(rest()).bytes);
    type.append(rest(), length);
    advance(length);
  }
  return type;
}

InvocationId Phrases::invocation() {
  const std::uint32_t start = here();
  Invocation result{program_.symbols.intern(dotted_name("a protocol's name")), {}, {}};
  result.target_text = {start, token_end()};
  if (accept('<') && !accept('>')) {
    do {
      result.generics.push_back(signature());
    } while (accept(','));
    expect('>', "after the generic arguments");
  }
  result.generics_end = token_end();
  result.roles_start = here();
  expect('(', "and the roles");
  if (peek() != ')') {
    do {
      const std::uint32_t first = here();
      accept_word("role");
      const std::uint32_t name = here();
      result.roles.push_back(symbol("a role"));
      result.role_names.push_back({name, token_end()});
      if (accept_word("as"))
        result.passed_as.emplace(result.roles.size() - 1, symbol("the role that it plays"));
      result.role_texts.push_back({first, token_end()});
    } while (accept(','));
  }
  expect(')', "after the roles");
  program_.invocations.push_back(std::move(result));
  return id_at<InvocationId>(program_.invocations.size() - 1);
}

void Phrases::parameters(ProtocolDecl& protocol) {
  protocol.text.generics = {here(), here()};
  std::set<Symbol> seen;
  if (accept('<') && !accept('>')) {
    do {
      if (!accept_word("type") && !accept_word("data")) expect_word("sig", "or 'type'");
      add_parameter(protocol.generics, seen);
    } while (accept(','));
    expect('>', "after the generic parameters");
  }
  if (!protocol.generics.empty()) protocol.text.generics.last = token_end();
  seen.clear();
  expect('(', "and the protocol's roles");
  if (peek() != ')') {
    do {
      const std::uint32_t first = here();
      add_role(protocol, seen);
      protocol.text.roles.push_back({first, token_end()});
    } while (accept(',') || accept(';'));
  }
  expect(')', "after the roles");
}

void Phrases::add_role(ProtocolDecl& protocol, std::set<Symbol>& seen) {
  if (accept_word("new") || protocol.new_roles > 0) ++protocol.new_roles;
  const std::uint32_t first = here();
  const bool is_reliable = accept_word("reliable");
  expect_word("role", "before a role's name");
  // In `role Client as C`, the body says C.
  const std::size_t at = offset();
  word("a name");
  if (!accept_word("as")) rewind(at);
  add_parameter(protocol.roles, seen);
  if (peek() == '(' || peek() == '[')
    fail(here(), "indexed roles have no counterpart in global types");
  protocol.role_positions.emplace(protocol.roles.back(), protocol.roles.size() - 1);
  if (!is_reliable) return;
  warn_once(Warning::Kind::ReliableIgnored, first);
  module_.has_reliable_role = true;
  program_.details.push_back(
      {Detail::Kind::Reliable, protocol.roles.back(), id_, {first, token_end()}});
}

std::string Phrases::quoted_name(std::string_view what) {
  const std::uint32_t first = here();
  if (peek() != '"') fail_expecting(what);
  skip_token();
  std::string name = source_.text.substr(first, token_end() - first);
  if (name.size() < 2 || !name.ends_with('"')) fail(first, "this quote is never closed");
  if (name.find(kUndecodable) != std::string::npos) fail(first, std::string(kUndecodableName));
  return name;
}

// `<schema> "name" from "source" as`, of which the source is no part of the meaning.
std::string Phrases::meaning_of_type() {
  std::string meaning;
  if (accept('<')) {
    meaning = '<' + dotted_name("a schema, such as java") + "> ";
    expect('>', "after the schema");
  }
  meaning += quoted_name("the type's name, in quotes");
  if (accept_word("from")) quoted_name("the type's source, in quotes");
  expect_word("as", "and an alias");
  return meaning;
}

void Phrases::declaration(TypeDecls& declared) {
  const std::uint32_t first = here();
  TypeDecl type{.meaning = peek_word().empty() ? meaning_of_type() : "", .offset = first};
  const std::uint32_t at = here();
  const std::string alias(word("an alias"));
  expect(';', "after the alias");
  type.text = source_.text.substr(first, token_end() - first);
  TypeDecl& known = declared[alias];
  if (!known.meaning.empty() && known.meaning != type.meaning)
    fail(at, fmt::format("'{}' is declared twice, and was {} before", alias, known.meaning));
  known = std::move(type);
  program_.declared_names.insert(alias);
}

void Phrases::add_parameter(std::vector<Symbol>& parameters, std::set<Symbol>& seen) {
  const std::size_t at = offset();
  parameters.push_back(symbol("a name"));
  if (!seen.insert(parameters.back()).second) {
    fail(at, fmt::format("'{}' is declared twice", program_.symbols[parameters.back()]));
  }
}

IdRange<DetailId> Phrases::end_statement() {
  const DetailId first_detail = program_.details.limit();
  decorations();
  if (const std::uint32_t first = here(); peek_word() == "within") {
    skip_statement();
    add_detail(Detail::Kind::Timing, first);
  }
  expect(';', "at the end of the statement");
  if (peek() == '@') annotation();
  return {first_detail, program_.details.limit()};
}

IdRange<DetailId> Phrases::decorations() {
  const DetailId first_detail = program_.details.limit();
  while (peek() == '[' || peek() == '@') {
    if (const std::uint32_t first = here(); peek() == '[') {
      skip_brackets();
      add_detail(Detail::Kind::Refinement, first);
    } else {
      annotation();
    }
  }
  return {first_detail, program_.details.limit()};
}

// `@"text"`, `@'text'`, or `@` and the rest of the line.
void Phrases::annotation() {
  const std::uint32_t at = here();
  advance(1);
  const char* last = nullptr;
  if (peek() == '"' || peek() == '\'') {
    last = std::strchr(rest() + 1, peek());
    if (last == nullptr) fail(at, "this annotation is never closed");
    ++last;
  } else {
    rewind(at);
    last = rest() + std::strcspn(rest(), "\r\n");
  }
  advance(static_cast<std::size_t>(last - rest()));
  add_detail(Detail::Kind::Annotation, at);
}

void Phrases::skip_brackets() {
  const std::size_t opening = offset();
  std::size_t depth = 0;
  do {
    if (at_end()) fail(opening, "this bracket is never closed");
    if (peek() == '{' || peek() == '[' || peek() == '(') ++depth;
    if (peek() == '}' || peek() == ']' || peek() == ')') --depth;
    skip_token();
  } while (depth > 0);
}

void Phrases::skip_statement() {
  while (peek() != ';') {
    if (at_end() || peek() == '}' || peek() == '{') fail_expecting("';'");
    if (peek() == '[' || peek() == '(') {
      skip_brackets();
    } else {
      skip_token();
    }
  }
}

Symbol Phrases::text_since(std::uint32_t first) {
  return program_.symbols.intern(std::string_view(source_.text).substr(first, token_end() - first));
}

DetailId Phrases::add_detail(Detail::Kind kind, std::uint32_t first) {
  const DetailId added = program_.details.limit();
  warn_dropped(kind, first);
  program_.details.push_back({kind, text_since(first), id_, {first, token_end()}});
  return added;
}

void Phrases::warn_dropped(Detail::Kind kind, std::size_t at) {
  constexpr std::array<std::string_view, 7> kPlurals = {
      "refinements",
      "annotations",
      "timing constraints",
      "disconnect statements",
      "",
      "local protocols",
      "the invitations that NestedProtocols adds to a do"};
  warn_once(Warning::Kind::Dropped, at, {std::string(kPlurals[ordinal(kind)])});
}

void Phrases::warn_once(Warning::Kind kind, std::size_t at, const std::vector<std::string>& names) {
  if (warned_.emplace(kind, names).second)
    module_.warnings.push_back({kind, module_.place(at), names});
}

}  // namespace lc::scribble
