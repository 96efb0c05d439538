#pragma once

#include <map>
#include <set>
#include <vector>

#include "scribble/reading/control_flow.hpp"
#include "scribble/reading/state_table.hpp"

namespace lc::scribble {

/// Notices what can be read, but is probably a mistake, and what scribble-java would reject.
class Lint {
 public:
  Lint(const Program& program, ProtocolId entry, Writer writer)
      : program_(program), entry_(program.protocols[entry]), writer_(writer) {}

  /// Whether a name without parentheses stands for a message class, and not for a plain label.
  bool is_sig(const Signature& signature) const;
  void check_declared(const Signature& signature, StatementId message);
  /// All warnings, once the table is whole.
  std::vector<Warning> finish(const ControlFlow& flow, const StateTable& table);

 private:
  bool is_in_module() const { return !program_.modules[entry_.module].name.empty(); }
  bool is_declared(Symbol name, bool as_sig) const;
  void check_reached(const ControlFlow& flow);
  void check_roles_are_used(const StateTable& table);
  void check_connected(const StateTable& table);
  void warn(StatementId at, Warning::Kind kind, std::vector<std::string> names = {});

  const Program& program_;
  const ProtocolDecl& entry_;
  Writer writer_;
  std::set<Symbol> undeclared_;
  std::vector<Warning> warnings_;
};

}  // namespace lc::scribble
