#include "scribble/editing/statement_words.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/wording.hpp"
#include "scribble/dialect/identifiers.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/tokens.hpp"

namespace lc::scribble {

bool can_be_explicit(const RevisionJob& job, DeclId session) {
  const Protocol& output = job.file.output.protocol();
  return job.program.protocols[job.origin.record->entry].is_explicit &&
         connects_explicitly(output, output.root(session));
}

StatementWords::StatementWords(const RevisionJob& job, EditPlan& plan, EditPlan::GroupId host,
                               OldCalls old_calls, ProtocolBody& body)
    : job_(job),
      program_(job.program),
      plan_(plan),
      host_(plan.groups[host]),
      body_(body),
      is_in_new_session_(plan.groups[host_.session].kind == EditPlan::Group::Kind::NewSession),
      // Once the calls of release 0.1.0 are comments, its connections must no longer be taken for
      // calls.
      hides_connections_(
          (old_calls == OldCalls::AsComments && job.origin.record->writer == Writer::Release1) ||
          (is_in_new_session_ && program_.protocols[job.origin.record->entry].is_explicit &&
           !can_be_explicit(job, plan.groups[host_.session].declaration))) {
  if (host_.kind == EditPlan::Group::Kind::NewSession) return;
  const Binding& binding = plan.flow.binding(host_.binding);
  for (std::size_t k = 0; k < binding.roles.size(); ++k)
    own_names_.emplace(binding.roles[k], program_.protocols[binding.protocol].roles[k]);
}

bool StatementWords::is_in_own_protocol(Point point) const {
  return host_.kind != EditPlan::Group::Kind::NewSession &&
         plan_.flow.binding_at(point) == host_.binding;
}

std::vector<Splice> StatementWords::of_roles(Point point, TextRange range) {
  const std::vector<RoleMention>& all = program_.protocols[statement_at(point).owner].text.mentions;
  std::vector<Splice> renamings;
  for (auto mention = std::ranges::lower_bound(
           all, range.first, {}, [](const RoleMention& each) { return each.text.first; });
       mention != all.end() && range.contains(mention->text.first); ++mention) {
    if (!plan_.flow.declares(mention->role, point)) continue;
    Symbol name = plan_.flow.actual_role(mention->role, point);
    if (const auto own = own_names_.find(name); own != own_names_.end()) name = own->second;
    if (mentioned_.insert(name).second) body_.roles.push_back(program_.symbols[name]);
    const auto length = static_cast<std::uint32_t>(program_.symbols[mention->role].size());
    if (name != mention->role)
      renamings.push_back(
          {{mention->text.last - length, mention->text.last}, program_.symbols[name]});
  }
  return renamings;
}

std::optional<std::string> StatementWords::signature_anew(SignatureId written, Point point) {
  const SignatureId meant =
      is_in_own_protocol(point) ? written : plan_.flow.actual_signature(written, point);
  std::optional<std::string> respelled = body_.borrowed.add(program_, program_.signatures[meant]);
  if (const std::optional<std::string>& name = body_.borrowed.clash)
    throw EditRefusal{EditRefusal::Cause::NameTaken, place_of(program_, point.statement), {*name}};
  if (respelled) return respelled;
  return meant == written ? std::nullopt
                          : std::optional(spell_signature(program_, program_.signatures[meant]));
}

std::optional<std::string> StatementWords::timing_of(Point point) const {
  for (const DetailId detail : statement_at(point).details) {
    if (program_.details[detail].kind == Detail::Kind::Timing)
      return program_.symbols[program_.details[detail].text];
  }
  return std::nullopt;
}

void StatementWords::note_erased(Point message) {
  body_.is_edited = true;
  const Source timing{"", timing_of(message).value_or("")};
  const std::vector<std::string_view> tokens = tokens_of(timing);
  if (tokens.end() - std::ranges::find(tokens, "resetting") > 3)
    body_.warnings.insert(place_of(program_, message.statement).line_in_words() +
                          ": this message is erased, and no longer resets its clock");
}

void StatementWords::hide_connection(Point point, const ModuleText& text,
                                     const std::string& line_break, std::vector<Splice>& splices) {
  const Statement& statement = statement_at(point);
  auto keyword =
      static_cast<std::uint32_t>(text.editable().text().find("connect", statement.signature_end));
  while (text.is_inside_comment(keyword))
    keyword = static_cast<std::uint32_t>(text.editable().text().find("connect", keyword + 1));
  const bool connects = job_.origin.record->is_connection(point.statement);
  if (connects)
    splices.insert(splices.begin(), {{statement.offset, statement.offset},
                                     fmt::format("{}connect{}", kDirective, line_break)});
  splices.push_back(
      {{keyword, keyword + static_cast<std::uint32_t>(std::string_view("connect").size())},
       statement.signature_end == statement.offset ? "() from" : "from"});
  body_.is_edited = true;
  if (connects && is_in_new_session_)
    body_.warnings.insert(fmt::format(
        "{}: this connect becomes a plain message under a comment, which {} passes over. Its new "
        "protocol cannot be explicit, since there the roles do not connect exactly once before "
        "they talk",
        place_of(program_, point.statement).line_in_words(), tool_of(job_.dialect())));
}

std::vector<Splice> StatementWords::of_message(Point point, const std::set<StatementId>& kept,
                                               const ModuleText& text,
                                               const std::string& line_break) {
  const Statement& statement = statement_at(point);
  const auto shares_text = [&](std::size_t position) {
    return position < program_.statements.size() &&
           program_.statements[id_at<StatementId>(position)].owner == statement.owner &&
           program_.statements[id_at<StatementId>(position)].offset == statement.offset;
  };
  std::size_t position = ordinal(point.statement);
  while (position > 0 && shares_text(position - 1)) --position;
  std::vector<TextRange> receivers;
  std::vector<bool> goes;
  for (; shares_text(position); ++position) {
    receivers.push_back(program_.statements[id_at<StatementId>(position)].receiver_text);
    goes.push_back(!kept.contains(id_at<StatementId>(position)));
  }
  std::vector<Splice> splices = of_roles(point, {statement.offset, receivers.front().first});
  for (std::size_t k = 0; k < receivers.size(); ++k) {
    if (!goes[k]) std::ranges::move(of_roles(point, receivers[k]), std::back_inserter(splices));
  }
  text.remove_items(receivers, goes, splices);
  body_.is_edited = body_.is_edited || kept.size() < receivers.size();
  if (std::optional<std::string> signature = signature_anew(statement.signature, point))
    splices.push_back({{statement.offset, statement.signature_end}, std::move(*signature)});
  if (hides_connections_ && statement.is_connection && statement.lead == statement.offset)
    hide_connection(point, text, line_break, splices);
  if (is_in_new_session_ && timing_of(point))
    body_.warnings.insert(
        "timing constraints move to a new protocol, where each clock is another session's, and "
        "starts when that does");
  return splices;
}

std::string StatementWords::directive_for(EditPlan::GroupId session) const {
  return call_directive(job_.file.output.protocol().names(), std::string(1, kNameToCome),
                        job_.openers[plan_.groups[session].declaration]);
}

std::string StatementWords::new_call(EditPlan::GroupId session) {
  body_.references.push_back({session, job_.name_of(job_.origin.record->entry), true});
  return directive_for(session);
}

std::vector<Splice> StatementWords::of_statement(const EditPlan::Item& item) {
  const Statement& statement = statement_at(item.point);
  const std::optional<ProtocolId> target = find_target(program_, item.point.statement);
  if (!target) return of_roles(item.point, {statement.offset, statement.end});
  const Invocation& invocation = program_.invocations[statement.invocation];
  const std::string name = module_of(program_, item.point.statement) == ModuleId::Main
                               ? program_.symbols[invocation.target]
                               : body_.borrowed.name_for(program_, *target);
  const bool is_followed = item.group != EditPlan::GroupId::None;
  if (invocation.form == Invocation::Form::Link) {
    if (!is_followed) return {};
    // Erasing a callee's first message may give it another opener.
    const Role opener = job_.openers[plan_.groups[item.group].declaration];
    const std::string actual =
        opener == Role::None ? ""
                             : to_identifier(job_.file.output.protocol().names().roles[opener]);
    const bool has_other_opener = invocation.caller &&
                                  program_.symbols[*invocation.caller] != actual &&
                                  !job_.file.input.other_caller;
    body_.references.push_back({item.group, name, has_other_opener});
    body_.is_edited = body_.is_edited || has_other_opener;
    if (has_other_opener) return {{{statement.offset, statement.end}, directive_for(item.group)}};
    return {{invocation.target_text, {kNameToCome}}};
  }
  std::vector<Splice> splices = of_roles(item.point, {statement.offset, statement.end});
  if (is_followed) body_.references.push_back({item.group, name});
  splices.push_back({invocation.target_text, is_followed ? std::string(1, kNameToCome) : name});
  std::vector<std::string> generics;
  bool differs = false;
  for (const SignatureId argument : invocation.generics) {
    const std::optional<std::string> anew = signature_anew(argument, item.point);
    differs = differs || anew;
    generics.push_back(anew.value_or(spell_signature(program_, program_.signatures[argument])));
  }
  if (differs)
    splices.push_back({{invocation.target_text.last, invocation.generics_end},
                       fmt::format("<{}>", joined(generics, ", "))});
  return splices;
}

}  // namespace lc::scribble
