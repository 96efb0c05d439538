#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "editing/scribble_job.hpp"
#include "syntax/action.hpp"
#include "syntax/call_groups.hpp"
#include "syntax/role_collector.hpp"

namespace lc::scribble {
namespace {

class BodyWriter {
 public:
  BodyWriter(RevisionJob& job, bool keeps_calls, std::string& loss)
      : job_(job),
        program_(job.program),
        old_(job.file.manuscript),
        output_(job.file.output),
        protocol_(output_.protocol()),
        origin_(job.origin.through(job.file.lineage)),
        first_fresh_(job.file.input.protocol.protocol().declarations().limit()),
        outline_(output_, job.dialect(), &origin_, first_fresh_),
        plans_(protocol_.declarations().size()),
        loss_(loss) {
    find_homes();
    find_written(keeps_calls);
  }

  Manuscript write() {
    for (const DeclId decl : plans_.ids()) {
      Plan& plan = plans_[decl];
      if (plan.home) plan.name = program_.symbols[program_.protocols[*plan.home].name];
      if (!plan.is_written) continue;
      if (!plan.home) plan.name = job_.fresh_name(decl);
      plan.pieces = outline_.pieces(decl);
    }
    assign_comments();
    std::string added;
    for (const DeclId decl : plans_.ids()) {
      if (plans_[decl].is_written && plans_[decl].home) replace_body(decl);
      if (plans_[decl].is_written && !plans_[decl].home) added += new_protocol(decl);
    }
    if (!added.empty()) splices_.push_back(job_.text.after(origin_.record->entry, added));
    add_borrowed();
    return old_.with(std::move(splices_));
  }

 private:
  struct Plan {
    /// The protocol of the file that is this declaration and nothing else, and that may be changed.
    std::optional<ProtocolId> home;
    bool is_written = false;
    std::string name;
    std::vector<Piece> pieces;
  };

  const Statement& statement_of(NodeId node) const {
    return program_.statements[origin_.state(node).statement];
  }
  bool is_link(NodeId call) const {
    return program_.invocations[statement_of(call).invocation].form == Invocation::Form::Link;
  }
  bool is_old_call(NodeId node) const {
    return protocol_[node].is(Kind::Call) && output_.callee(node) < first_fresh_;
  }

  void find_homes() {
    for (const DeclId decl : IdRange(first_fresh_)) {
      const ProtocolId protocol =
          origin_.record->bindings[origin_.record->sessions[decl].binding].protocol;
      if (job_.is_ours[protocol]) plans_[decl].home = protocol;
    }
    for (const NodeId jump : output_.jumps()) {
      if (is_old_call(jump) && !is_link(jump) && output_.callee(jump) != DeclId::Entry)
        plans_[output_.callee(jump)].home.reset();
    }
  }

  /// Whether the call's own text still says the same where it is written now.
  bool keeps_text(NodeId call) const {
    const Statement& statement = statement_of(call);
    if (is_link(call)) return program_.protocols[statement.owner].module == ModuleId::Main;
    return plans_[protocol_.declaration_of(call)].home == statement.owner;
  }

  // A declaration is written if it changed, or if a call can no longer name it. Its callers are
  // too, since its name or its opener may be new.
  void find_written(bool keeps_calls) {
    std::vector<DeclId> changed = job_.file.edited_declarations();
    for (DeclId decl = keeps_calls ? first_fresh_ : DeclId::Entry; decl < plans_.limit(); ++decl)
      changed.push_back(decl);
    for (const NodeId jump : output_.jumps()) {
      if (is_old_call(jump) && !keeps_text(jump) && !plans_[output_.callee(jump)].home)
        changed.push_back(output_.callee(jump));
    }
    const IdMap<DeclId, bool> written = reaching(output_, std::move(changed));
    for (const DeclId decl : plans_.ids())
      plans_[decl].is_written = written[decl] && outline_.representative(decl) == decl;
  }

  const Record::Branch& branch_of(const Piece& message) const {
    return origin_.branch(message.branch);
  }

  /// Whether the signature can be copied, with its refinements.
  bool keeps_signature(const Record::Branch& branch) const {
    return module_of(program_, branch.statement) == ModuleId::Main &&
           program_.statements[branch.statement].signature == branch.signature;
  }

  // A comment stays with the message on whose line it is, or else goes above the next that is left.
  void assign_comments() {
    std::map<std::uint32_t, Record::Branch> messages;
    for (const Plan& plan : plans_) {
      for (const Piece& piece : plan.pieces) {
        if (piece.type == Piece::Type::Message &&
            module_of(program_, branch_of(piece).statement) == ModuleId::Main)
          messages.emplace(program_.statements[branch_of(piece).statement].offset,
                           branch_of(piece));
      }
    }
    for (const Plan& plan : plans_) {
      if (!plan.is_written || !plan.home) continue;
      const ProtocolDecl& home = program_.protocols[*plan.home];
      for (const TextRange comment : job_.text.comments_in(home.text.body)) {
        if (!is_nested(home, comment.first)) assign_comment(comment, home.text.body, messages);
      }
    }
  }

  void assign_comment(TextRange comment, TextRange body,
                      const std::map<std::uint32_t, Record::Branch>& messages) {
    const auto next = messages.upper_bound(comment.first);
    if (next != messages.begin() && body.contains(std::prev(next)->first)) {
      const Record::Branch& previous = std::prev(next)->second;
      const Statement& statement = program_.statements[previous.statement];
      if (comment.first < statement.signature_end && keeps_signature(previous)) return;
      std::vector<TextRange>& trailing = trailing_[statement.offset];
      if (!old_.has_line_break({statement.end, comment.first}) &&
          (trailing.empty() || !job_.text.is_line_comment(trailing.back())))
        return trailing.push_back(comment);
    }
    leading_[next != messages.end() && body.contains(next->first) ? next->first : body.last - 1]
        .push_back(comment);
  }

  bool is_nested(const ProtocolDecl& outer, std::uint32_t offset) const {
    return std::ranges::any_of(
        outer.nested, [&](const auto& each) { return whole_text(each.second).contains(offset); });
  }
  TextRange whole_text(ProtocolId protocol) const {
    return {program_.protocols[protocol].offset, program_.protocols[protocol].text.body.last};
  }

  // A message from another module brings what makes its names mean the same here.
  void borrow(std::string_view name, bool is_sig, const Module& from) {
    const Module& here = program_.modules[ModuleId::Main];
    const std::size_t dot = name.rfind('.');
    if (dot == std::string_view::npos) {
      const auto& declared = is_sig ? from.sigs : from.types;
      if (const auto found = declared.find(name);
          found != declared.end() && !(is_sig ? here.sigs : here.types).contains(name))
        borrowed_declarations_.insert((is_sig ? "sig " : "data ") + found->second);
      return;
    }
    const std::string qualifier(name.substr(0, dot));
    if (!from.visible.contains(qualifier)) return;
    if (const auto known = here.visible.find(qualifier); known != here.visible.end()) {
      if (known->second != from.visible.at(qualifier))
        job_.warnings.insert(
            fmt::format("{} comes from module {}, where {} is another module than here; "
                        "scribble-java may refuse it",
                        name, from.name, qualifier));
      return;
    }
    const std::string& module = program_.modules[from.visible.at(qualifier)].name;
    borrowed_imports_.insert(
        fmt::format("import {}{};", module, module == qualifier ? "" : " as " + qualifier));
  }

  void add_borrowed() {
    std::string text;
    for (const auto* const lines : {&borrowed_imports_, &borrowed_declarations_}) {
      for (const std::string& line : *lines) text += old_.newline() + line;
    }
    if (text.empty()) return;
    auto at = static_cast<std::uint32_t>(
        old_.text().find(';', program_.modules[ModuleId::Main].imports.back().offset) + 1);
    if (job_.text.is_inside_comment(old_.after_blanks(at) + 1) &&
        old_.text()[old_.after_blanks(at) + 1] == '/')
      at = old_.line_end(at);
    splices_.push_back({{at, at}, text});
  }

  std::string signature_text(const Record::Branch& branch) {
    const Statement& statement = program_.statements[branch.statement];
    if (keeps_signature(branch) && statement.signature_end > statement.offset)
      return std::string(old_.slice({statement.offset, statement.signature_end}));
    const Signature& signature = program_.signatures[branch.signature];
    std::vector<std::string_view> types;
    types.reserve(signature.payload.size());
    for (const Payload& each : signature.payload) types.emplace_back(program_.symbols[each.type]);
    const Module& module = program_.modules[module_of(program_, branch.statement)];
    for (const std::string_view type : types) borrow(type, false, module);
    if (signature.bare) borrow(program_.symbols[signature.label], true, module);
    return program_.symbols[signature.label] +
           (signature.bare ? "" : fmt::format("({})", fmt::join(types, ", ")));
  }

  std::string spell_message(const Piece& piece, bool is_explicit, const std::string& line_break) {
    const Record::Branch& branch = branch_of(piece);
    std::string text =
        message_statement(protocol_, piece.node, signature_text(branch), is_explicit, line_break);
    if (module_of(program_, branch.statement) != ModuleId::Main) return text;
    const std::uint32_t offset = program_.statements[branch.statement].offset;
    std::string above;
    for (const TextRange comment : std::exchange(leading_[offset], {}))
      above.append(old_.slice(comment)).append(line_break);
    for (const TextRange comment : std::exchange(trailing_[offset], {}))
      text.append(1, ' ').append(old_.slice(comment));
    return above + text;
  }

  std::string spell_call(NodeId call) {
    const DeclId callee = outline_.representative(output_.callee(call));
    const Plan& plan = plans_[callee];
    if (is_old_call(call) && !is_link(call)) {
      if (!plan.is_written && keeps_text(call))
        return std::string(old_.slice({statement_of(call).offset, statement_of(call).end}));
      loss_ = "what a call says of its caller and of the roles that are passed to it";
    }
    const std::string name =
        plan.name.empty()
            ? program_.symbols[program_.invocations[statement_of(call).invocation].target]
            : plan.name;
    if (job_.openers[callee] != Role::None)
      job_.duties.emplace(protocol_.names().roles[job_.openers[callee]], name);
    return call_directive(protocol_.names(), name, job_.openers[callee]);
  }

  std::string body_of(DeclId decl, const Style& style, bool is_explicit) {
    std::ostringstream body;
    print_body(
        output_, plans_[decl].pieces, style,
        [&](const Piece& piece, const std::string& line_break) {
          return piece.type == Piece::Type::Call ? spell_call(piece.node)
                                                 : spell_message(piece, is_explicit, line_break);
        },
        body);
    return std::move(body).str();
  }

  void replace_body(DeclId decl) {
    const ProtocolDecl& home = program_.protocols[*plans_[decl].home];
    const Style style = job_.text.style_of(*plans_[decl].home);
    const bool stays_explicit =
        home.is_explicit && connects_explicitly(protocol_, protocol_.root(decl));
    if (home.is_explicit && !stays_explicit) job_.text.remove(home.text.explicit_keyword, splices_);
    std::string text = style.newline;
    const auto add_line = [&](TextRange range) {
      text += fmt::format("{}{}{}{}", style.margin, style.indent, old_.slice(range), style.newline);
    };
    std::set<ProtocolId> nested;
    for (const auto& [name, protocol] : home.nested) nested.insert(protocol);
    for (const ProtocolId protocol : nested) add_line(whole_text(protocol));
    text += body_of(decl, style, stays_explicit);
    const TextRange inside{home.text.body.first + 1, home.text.body.last - 1};
    for (const TextRange comment : leading_[inside.last]) add_line(comment);
    // The closing brace of a protocol without messages stays hidden.
    splices_.push_back(
        {inside, text + style.margin + std::string(home.roles.empty() ? kDirective : "")});
    if (std::ranges::any_of(program_.modules[ModuleId::Main].dropped,
                            [&](std::uint32_t at) { return inside.contains(at); }))
      loss_ = "all refinements, annotations and disconnects of a protocol that is written anew";
  }

  std::string new_protocol(DeclId decl) {
    const NodeId root = protocol_.root(decl);
    const bool is_explicit = program_.protocols[origin_.record->entry].is_explicit &&
                             connects_explicitly(protocol_, root);
    const std::string heading = fmt::format(
        "{}global protocol {}({})", is_explicit ? "explicit " : "", plans_[decl].name,
        role_list(protocol_.names(), acting_.collect(protocol_, root, protocol_.end_of(root))));
    return protocol_text(job_.style, heading, body_of(decl, job_.style, is_explicit));
  }

  RevisionJob& job_;
  const Program& program_;
  const Manuscript& old_;
  const Analysed& output_;
  const Protocol& protocol_;
  Origin origin_;
  DeclId first_fresh_;
  Outline outline_;
  IdMap<DeclId, Plan> plans_;
  std::string& loss_;
  /// Comments by the offset of their message, or of the brace that closes their protocol.
  std::map<std::uint32_t, std::vector<TextRange>> leading_;
  std::map<std::uint32_t, std::vector<TextRange>> trailing_;
  std::vector<Splice> splices_;
  std::set<std::string> borrowed_imports_;
  std::set<std::string> borrowed_declarations_;
  RoleCollector acting_;
};

}  // namespace

Manuscript write_bodies(RevisionJob& job, bool keeps_calls, std::string& loss) {
  return BodyWriter(job, keeps_calls, loss).write();
}

}  // namespace lc::scribble
