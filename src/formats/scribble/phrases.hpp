#pragma once

#include <set>

#include "formats/scanner.hpp"
#include "formats/scribble/syntax.hpp"

namespace lc::scribble {

/// The parts of Scribble that hold no statements: names, signatures, argument lists, and the
/// decorations that are dropped.
class Phrases : public Scanner {
 public:
  Phrases(Program& program, const Source& source)
      : Scanner(source, Comments::CAndMlStyle), program_(program), source_(source) {}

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
  void skip_decorations();
  void skip_brackets();
  void skip_statement();
  /// Once for each kind of thing in a file.
  void warn_dropped(std::string_view what, std::size_t at);

 private:
  Symbol payload_type();
  std::string type_name();
  void skip_annotation();
  void add_parameter(std::vector<Symbol>& parameters, std::set<Symbol>& seen);

  Program& program_;
  const Source& source_;
  std::set<std::string_view> dropped_;
};

}  // namespace lc::scribble
