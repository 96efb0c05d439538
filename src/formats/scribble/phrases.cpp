#include "formats/scribble/phrases.hpp"

#include <fmt/core.h>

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
  Signature result{program_.symbols.intern(peek() == '(' ? "" : dotted_name("a statement")), {}};
  result.bare = !accept('(');
  if (!result.bare && !accept(')')) {
    do {
      result.payload.push_back(payload_type());
    } while (accept(','));
    expect(')', "after the payload");
  }
  return program_.intern(result);
}

// `T`, `name: T`, or Figure 2's `T name`.
Symbol Phrases::payload_type() {
  std::string type = type_name();
  if (accept(':')) {
    type = type_name();
  } else {
    advance(peek_word().size());
  }
  if (peek() == '{') {
    warn_dropped("refinements", offset());
    skip_brackets();
  }
  return program_.symbols.intern(type);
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
  Invocation result{program_.symbols.intern(dotted_name("a protocol's name")), {}, {}};
  if (accept('<')) {
    do {
      result.generics.push_back(signature());
    } while (accept(','));
    expect('>', "after the generic arguments");
  }
  expect('(', "and the roles");
  if (peek() != ')') {
    do {
      accept_word("role");
      result.roles.push_back(symbol("a role"));
    } while (accept(','));
  }
  expect(')', "after the roles");
  program_.invocations.push_back(std::move(result));
  return id_at<InvocationId>(program_.invocations.size() - 1);
}

void Phrases::parameters(ProtocolDecl& protocol) {
  std::set<Symbol> seen;
  if (accept('<')) {
    do {
      if (!accept_word("type") && !accept_word("data")) expect_word("sig", "or 'type'");
      add_parameter(protocol.generics, seen);
    } while (accept(','));
    expect('>', "after the generic parameters");
  }
  seen.clear();
  expect('(', "and the protocol's roles");
  if (peek() != ')') {
    do {
      if (accept_word("new") || protocol.new_roles > 0) ++protocol.new_roles;
      expect_word("role", "before a role's name");
      add_parameter(protocol.roles, seen);
    } while (accept(',') || accept(';'));
  }
  expect(')', "after the roles");
}

void Phrases::add_parameter(std::vector<Symbol>& parameters, std::set<Symbol>& seen) {
  const std::size_t at = offset();
  parameters.push_back(symbol("a name"));
  if (!seen.insert(parameters.back()).second) {
    fail(at, fmt::format("'{}' is declared twice", program_.symbols[parameters.back()]));
  }
}

void Phrases::end_statement() {
  skip_decorations();
  if (peek_word() == "within") {
    warn_dropped("timing constraints", offset());
    skip_statement();
  } else {
    expect(';', "at the end of the statement");
  }
  if (peek() == '@') skip_annotation();
}

void Phrases::skip_decorations() {
  while (peek() == '[' || peek() == '@') {
    if (peek() == '@') {
      skip_annotation();
    } else {
      warn_dropped("refinements", offset());
      skip_brackets();
    }
  }
}

// `@"text"`, `@'text'`, or `@` and the rest of the line.
void Phrases::skip_annotation() {
  warn_dropped("annotations", offset());
  const char* const text = rest() + 1 + std::strspn(rest() + 1, " \t");
  const char* last = text + std::strcspn(text, "\r\n");
  if (*text == '"' || *text == '\'') {
    last = std::strchr(text + 1, *text);
    if (last == nullptr) fail(offset(), "this annotation is never closed");
    ++last;
  }
  advance(static_cast<std::size_t>(last - rest()));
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
  while (!accept(';')) {
    if (at_end() || peek() == '}' || peek() == '{') fail_expecting("';'");
    if (peek() == '[' || peek() == '(') {
      skip_brackets();
    } else {
      skip_token();
    }
  }
}

void Phrases::warn_dropped(std::string_view what, std::size_t at) {
  if (!dropped_.insert(what).second) return;
  program_.warnings.push_back(fmt::format("{}: {} are dropped", place_of(source_, at), what));
}

}  // namespace lc::scribble
