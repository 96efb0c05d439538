#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "scribble/editing/protocol_texts.hpp"

namespace lc::scribble {

/// The few words of a statement that have to change for the protocol in which it is written. What
/// it needs there is noted in that protocol's body. Members throw EditRefusal.
class StatementWords {
 public:
  StatementWords(const RevisionJob& job, EditPlan& plan, EditPlan::GroupId host, OldCalls old_calls,
                 ProtocolBody& body);

  /// For the roles that are mentioned in a range.
  std::vector<Splice> of_roles(Point point, TextRange range);
  /// Of its receivers, those of the statements `kept` stay.
  std::vector<Splice> of_message(Point point, const std::set<StatementId>& kept,
                                 const ModuleText& text, const std::string& line_break);
  /// For any other statement.
  std::vector<Splice> of_statement(const EditPlan::Item& item);
  std::string new_call(EditPlan::GroupId session);
  void note_erased(Point message);

 private:
  const Statement& statement_at(Point point) const { return program_.statements[point.statement]; }
  bool is_in_own_protocol(Point point) const;
  /// Nothing if it can stand as it is written.
  std::optional<std::string> signature_anew(SignatureId written, Point point);
  void hide_connection(Point point, const ModuleText& text, const std::string& line_break,
                       std::vector<Splice>& splices);
  std::optional<std::string> timing_of(Point point) const;
  std::string directive_for(EditPlan::GroupId session) const;

  const RevisionJob& job_;
  const Program& program_;
  EditPlan& plan_;
  const EditPlan::Group& host_;
  ProtocolBody& body_;
  bool is_in_new_session_;
  /// The protocol is not `explicit`, though the statements come from one that is.
  bool hides_connections_;
  /// What the protocol calls the roles that were passed to it.
  std::map<Symbol, Symbol> own_names_;
  std::set<Symbol> mentioned_;
};

}  // namespace lc::scribble
