// There is a body for each session and each `do`. Those with the same text, whose references lead
// to bodies that are the same in turn, are one protocol. Of those that come from one old protocol,
// the unedited one keeps its place and name. If there is none and nothing else uses that protocol,
// the first edited one takes its place. The others are copies, under new names.
#include <fmt/format.h>

#include <algorithm>
#include <cassert>

#include "base/support/components.hpp"
#include "base/support/wording.hpp"
#include "scribble/editing/protocol_texts.hpp"
#include "scribble/editing/text_builder.hpp"
#include "scribble/writing/scribble_writer.hpp"

namespace lc::scribble {
namespace {

class FileAssembler {
 public:
  using GroupId = EditPlan::GroupId;

  FileAssembler(const RevisionJob& job, const EditPlan& plan,
                const std::map<GroupId, ProtocolBody>& bodies)
      : job_(job),
        program_(job.program),
        old_(job.file.editable),
        plan_(plan),
        bodies_(bodies),
        entry_(job.origin.record->entry),
        first_alike_(plan.groups.size()),
        is_changed_(plan.groups.size()) {}

  EditableText assemble(Revision& revision) {
    merge_equal_bodies();
    find_changed();
    place_old_protocols(revision.remarks);
    name_new_sessions();
    for (const auto& [protocol, group] : in_place_) {
      if (is_changed_[group]) replace_body(protocol, group);
    }
    const ProtocolId anchor = last_before_new_protocols();
    std::map<ProtocolId, std::string> added;
    for (const GroupId session : new_sessions_) added[anchor] += new_protocol(session);
    for (const GroupId copy : copies_) {
      const ProtocolId original = protocol_of(copy).value();
      added[program_.protocols[original].module == ModuleId::Main ? original : anchor] +=
          copy_of(original, copy);
    }
    for (const auto& [protocol, text] : added) splices_.push_back(job_.text.after(protocol, text));
    remove_unused();
    borrowed_.add_splice(program_, old_, splices_);
    revision.sessions_added = new_sessions_.size();
    revision.remarks.warnings.assign(warnings_.begin(), warnings_.end());
    if (!duties_.empty()) revision.remarks.notes.push_back(note_on_calls(job_.dialect(), duties_));
    return old_.with(std::move(splices_));
  }

 private:
  // nuscr wants every nested protocol of the top level before the first global one.
  ProtocolId last_before_new_protocols() const {
    ProtocolId last = entry_;
    while (program_.protocols[last].parent) last = *program_.protocols[last].parent;
    if (!program_.protocols[last].is_nested) return last;
    for (const auto& [name, nested] : job_.module().nested) last = std::max(last, nested);
    return last;
  }

  /// Nothing for a new session.
  std::optional<ProtocolId> protocol_of(GroupId id) const {
    const EditPlan::Group& group = plan_.groups[id];
    if (group.kind == EditPlan::Group::Kind::NewSession) return std::nullopt;
    return plan_.flow.binding(group.binding).protocol;
  }

  // By the text first, and then by what the references lead to, until that tells no more apart.
  void merge_equal_bodies() {
    std::map<std::pair<std::optional<ProtocolId>, std::string_view>, GroupId> by_text;
    for (const auto& [group, body] : bodies_)
      first_alike_[group] =
          by_text.try_emplace({protocol_of(group), body.text}, group).first->second;
    for (std::size_t count = by_text.size();;) {
      std::map<std::vector<GroupId>, GroupId> by_references;
      IdMap<GroupId, GroupId> finer = first_alike_;
      for (const auto& [group, body] : bodies_) {
        std::vector<GroupId> key = {first_alike_[group]};
        for (const ProtocolBody::Reference& each : body.references)
          key.push_back(first_alike_[each.group]);
        finer[group] = by_references.try_emplace(std::move(key), group).first->second;
      }
      first_alike_ = std::move(finer);
      if (std::exchange(count, by_references.size()) == by_references.size()) return;
    }
  }

  void find_changed() {
    std::multimap<GroupId, GroupId> users;
    std::vector<GroupId> edited;
    for (const auto& [group, body] : bodies_) {
      if (body.is_edited) edited.push_back(group);
      for (const ProtocolBody::Reference& each : body.references) users.emplace(each.group, group);
    }
    mark_reachable(users, std::move(edited), is_changed_);
  }

  std::string unused_name(const std::string& stem, std::size_t number) {
    while (program_.symbols.find(stem + std::to_string(number)) ||
           std::ranges::count(job_.file.names, stem + std::to_string(number)) > 0 ||
           !taken_.insert(stem + std::to_string(number)).second)
      ++number;
    return stem + std::to_string(number);
  }

  void place_old_protocols(Remarks& remarks) {
    in_place_.emplace(entry_, GroupId::Entry);
    for (const bool takes_changed : {false, true}) {
      for (const auto& [group, body] : bodies_) {
        const std::optional<ProtocolId> protocol = protocol_of(group);
        if (!protocol || first_alike_[group] != group || group == GroupId::Entry ||
            is_changed_[group] != takes_changed)
          continue;
        const bool can_stay = takes_changed ? job_.is_ours[*protocol] : *protocol != entry_;
        if (can_stay && (in_place_.emplace(*protocol, group).second || !takes_changed)) continue;
        copies_.push_back(group);
        names_[group] = unused_name(job_.name_of(*protocol), 2);
        remarks.notes.push_back(
            fmt::format("{} is used elsewhere too, so the change is made in a copy, {}",
                        job_.name_of(*protocol), names_[group]));
      }
    }
  }

  void name_new_sessions() {
    for (const auto& [group, body] : bodies_) {
      if (!protocol_of(group) && first_alike_[group] == group) new_sessions_.push_back(group);
    }
    std::ranges::stable_sort(new_sessions_, {},
                             [&](GroupId group) { return plan_.groups[group].declaration; });
    for (std::size_t k = 0; k < new_sessions_.size(); ++k)
      names_[new_sessions_[k]] =
          k < job_.file.names.size() ? job_.file.names[k] : unused_name("l", k + 1);
  }

  /// Also takes on what the body needs.
  std::string text_of(GroupId group) {
    const ProtocolBody& body = bodies_.at(group);
    borrowed_.imports.insert(body.borrowed.imports.begin(), body.borrowed.imports.end());
    borrowed_.declarations.insert(body.borrowed.declarations.begin(),
                                  body.borrowed.declarations.end());
    warnings_.insert(body.warnings.begin(), body.warnings.end());
    std::string text;
    std::string_view rest = body.text;
    for (const ProtocolBody::Reference& each : body.references) {
      const auto named = names_.find(first_alike_[each.group]);
      const std::string& name = named == names_.end() ? each.old_name : named->second;
      text.append(rest.substr(0, rest.find(kNameToCome))).append(name);
      rest.remove_prefix(rest.find(kNameToCome) + 1);
      const DeclId callee = plan_.groups[each.group].declaration;
      if (each.is_new_call && job_.openers[callee] != Role::None && !duties_.contains(name))
        duties_.emplace(name, CallDuty::of(job_.file.output, callee, job_.openers[callee]));
    }
    assert(rest.find(kNameToCome) == std::string_view::npos);
    return text.append(rest);
  }

  TextRange statements_of(const ProtocolDecl& protocol, const ModuleText& text) const {
    StatementId last = protocol.body;
    while (program_.statements[last].sibling != StatementId::None)
      last = program_.statements[last].sibling;
    return {text.extent_of(program_.statements[protocol.body]).first,
            text.past_comments(program_.statements[last].end)};
  }

  void replace_body(ProtocolId id, GroupId group) {
    const ProtocolDecl& protocol = program_.protocols[id];
    Splice splice{{protocol.text.body.first + 1, protocol.text.body.first + 1}, text_of(group)};
    if (protocol.body != StatementId::None) splice.range = statements_of(protocol, job_.text);
    if (bodies_.at(group).must_break && !old_.ends_line(splice.range.last)) {
      splice.text += old_.newline() + old_.indentation(protocol.offset);
      splice.range.last = old_.after_blanks(splice.range.last);
    }
    splices_.push_back(std::move(splice));
  }

  std::string copy_of(ProtocolId id, GroupId group) {
    const ProtocolDecl& protocol = program_.protocols[id];
    const Source& source = program_.modules[protocol.module].source;
    std::optional<EditableText> foreign;
    if (protocol.module != ModuleId::Main) foreign.emplace(Transcoded{source.text}, source.name);
    const ModuleText text(foreign ? *foreign : old_, program_, protocol.module);
    const std::string margin = text.editable().indentation(protocol.offset);
    const Shift shift{margin, foreign ? job_.style.margin : margin};
    const TextRange statements = statements_of(protocol, text);
    // It is no protocol to run by itself, unless a call names it.
    const bool lacks_aux =
        !protocol.auxiliary && plan_.groups[group].kind == EditPlan::Group::Kind::Do;
    TextBuilder out(old_.newline());
    out.set_margin(shift.to);
    out.add(old_.newline() + old_.newline() + shift.to + (lacks_aux ? "aux " : ""));
    out.copy(text, {protocol.offset, statements.first}, shift,
             {{protocol.text.name, names_.at(group)}});
    out.add(text_of(group));
    if (bodies_.at(group).must_break) out.end_line();
    out.copy(text, {statements.last, protocol.text.body.last}, shift);
    return out.take();
  }

  /// As the edited file will call them.
  std::set<std::string> reliable_names() const {
    std::set<std::string> names;
    for (const Binding& binding : plan_.flow.bindings()) {
      const ProtocolDecl& protocol = program_.protocols[binding.protocol];
      for (const DetailId detail : protocol.details) {
        if (program_.details[detail].kind == Detail::Kind::Reliable)
          names.insert(program_.symbols[binding.roles[protocol.role_positions.at(
              program_.details[detail].text)]]);
      }
    }
    return names;
  }

  std::string new_protocol(GroupId group) {
    const ProtocolDecl& entry = program_.protocols[entry_];
    const Style& style = job_.style;
    std::vector<std::string> roles;
    for (const std::string& role : bodies_.at(group).roles)
      roles.push_back((reliable_.contains(role) ? "reliable role " : "role ") + role);
    const std::string gap = style.newline + style.newline + style.margin;
    // scribble-java has no protocol without a message, so only lightcheck gets to see this one.
    if (roles.empty() && job_.dialect() == Dialect::ScribbleJava)
      return fmt::format("{0}{1}global protocol {2}() {{{3}{4}{5}{1}}}{4}", gap, kDirective,
                         names_.at(group), text_of(group), style.newline, style.margin);
    return fmt::format("{}{}{}global protocol {}{}({}){}{{{}{}{}}}", gap,
                       can_be_explicit(job_, plan_.groups[group].declaration) ? "explicit " : "",
                       entry.is_timed ? "timed " : "", names_.at(group),
                       old_.slice(entry.text.generics), joined(roles, ", "),
                       style.before_brace(style.margin), text_of(group), style.newline,
                       style.margin);
  }

  // Its statements and their comments stand elsewhere now. The comments of its heading stay.
  void remove_unused() {
    for (const ProtocolId id : job_.module().all_protocols) {
      const ProtocolDecl& protocol = program_.protocols[id];
      if (plan_.has_dead_code || !job_.is_ours[id] || in_place_.contains(id) ||
          protocol.body == StatementId::None)
        continue;
      TextBuilder out(old_.newline());
      out.copy_comments(job_.text, {protocol.offset, statements_of(protocol, job_.text).first}, {});
      std::string comments = out.take();
      TextRange range{protocol.offset, protocol.text.body.last};
      if (!comments.empty()) {
        splices_.push_back({range, comments + old_.newline()});
        continue;
      }
      const auto before =
          static_cast<std::uint32_t>(old_.text().find_last_not_of(" \t\r\n", range.first - 1) + 1);
      if (range.first > 0 && old_.ends_line(range.last))
        range.first = old_.ends_line(before) ? old_.line_end(before) : before;
      splices_.push_back({range});
    }
  }

  const RevisionJob& job_;
  const Program& program_;
  const EditableText& old_;
  const EditPlan& plan_;
  const std::map<GroupId, ProtocolBody>& bodies_;
  ProtocolId entry_;
  std::set<std::string> reliable_ = reliable_names();
  /// For each body, the first that is the same protocol.
  IdMap<GroupId, GroupId> first_alike_;
  /// It is edited, or refers to one that is.
  IdMap<GroupId, bool> is_changed_;
  std::map<ProtocolId, GroupId> in_place_;
  std::vector<GroupId> copies_;
  std::vector<GroupId> new_sessions_;
  /// The names of the copies and of the new sessions.
  std::map<GroupId, std::string> names_;
  std::set<std::string> taken_;
  std::vector<Splice> splices_;
  Borrowed borrowed_;
  std::set<std::string> warnings_;
  std::map<std::string, CallDuty> duties_;
};

}  // namespace

EditableText assemble_file(const RevisionJob& job, const EditPlan& plan,
                           const std::map<EditPlan::GroupId, ProtocolBody>& bodies,
                           Revision& revision) {
  return FileAssembler(job, plan, bodies).assemble(revision);
}

}  // namespace lc::scribble
