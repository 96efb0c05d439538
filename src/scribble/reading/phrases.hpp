#pragma once

#include <set>

#include "base/text/scanner.hpp"
#include "scribble/reading/syntax.hpp"

namespace lc::scribble {

/// The parts of Scribble that hold no statements: names, signatures, argument lists, and
/// details.
class Phrases : public Scanner {
 public:
  Phrases(Program& program, ModuleId module)
      : Scanner(program.modules[module].source, Comments::CAndMlStyle),
        program_(program),
        id_(module),
        module_(program.modules[module]),
        source_(module_.source) {
    list_comments_in(module_.comments);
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
  IdRange<DetailId> end_statement();
  /// The rest of a `data`, `type` or `sig` declaration.
  void declaration(TypeDecls& declared);
  /// Any refinements and annotations that stand here.
  IdRange<DetailId> decorations();
  void skip_brackets();
  /// Up to its semicolon.
  void skip_statement();
  /// Keeps the text from `first` to the last token that was passed.
  DetailId add_detail(Detail::Kind kind, std::uint32_t first);

 private:
  void add_payload(Signature& signature);
  void add_role(ProtocolDecl& protocol, std::set<Symbol>& seen);
  void warn_once(Warning::Kind kind, std::size_t at, const std::vector<std::string>& names = {});
  void warn_dropped(Detail::Kind kind, std::size_t at);
  Symbol text_since(std::uint32_t first);
  std::string type_name();
  std::string quoted_name(std::string_view what);
  std::string meaning_of_type();
  void annotation();
  void add_parameter(std::vector<Symbol>& parameters, std::set<Symbol>& seen);

  Program& program_;
  ModuleId id_;
  Module& module_;
  const Source& source_;
  std::set<std::pair<Warning::Kind, std::vector<std::string>>> warned_;
  bool expects_payload_names_ = true;
};

}  // namespace lc::scribble
