#pragma once

#include <set>

#include "scribble/reading/syntax.hpp"
#include "text/scanner.hpp"

namespace lc::scribble {

/// The parts of Scribble that hold no statements: names, signatures, argument lists, and the
/// decorations that are dropped.
class Phrases : public Scanner {
 public:
  Phrases(Program& program, Module& module)
      : Scanner(module.source, Comments::CAndMlStyle),
        program_(program),
        module_(module),
        source_(module.source) {
    list_comments_in(module.comments);
  }

  /// In a module, as scribble-java reads it, payloads have no names.
  void expect_no_payload_names() { expects_payload_names_ = false; }

  std::uint32_t here() const { return static_cast<std::uint32_t>(offset()); }
  std::string_view word(std::string_view what);
  Symbol symbol(std::string_view what) { return program_.symbols.intern(word(what)); }
  std::string dotted_name(std::string_view what);
  void expect_word(std::string_view keyword, std::string_view purpose);

  SignatureId signature();
  InvocationId invocation();
  void parameters(ProtocolDecl& protocol);

  /// The semicolon, with any timing, refinement or annotation around it.
  void end_statement();
  /// The rest of a `data`, `type` or `sig` declaration: the name declared, and the text.
  std::pair<std::string, std::string> declaration();
  void skip_decorations();
  void skip_brackets();
  void skip_statement();
  /// Once for each kind of thing in a file.
  void warn_dropped(std::string_view what, std::size_t at);

 private:
  void add_payload(Signature& signature);
  void add_role(ProtocolDecl& protocol, std::set<Symbol>& seen);
  void warn_once(Warning::Kind kind, std::size_t at, const std::vector<std::string>& names = {});
  std::string type_name();
  void skip_annotation();
  void add_parameter(std::vector<Symbol>& parameters, std::set<Symbol>& seen);

  Program& program_;
  Module& module_;
  const Source& source_;
  std::set<std::pair<Warning::Kind, std::vector<std::string>>> warned_;
  bool expects_payload_names_ = true;
};

}  // namespace lc::scribble
