#include <fmt/format.h>

#include <algorithm>

#include "scribble/editing/scribble_job.hpp"
#include "scribble/reading/library.hpp"
#include "scribble/reading/modules.hpp"

namespace lc::scribble {
namespace {

using RoleOf = std::pair<ProtocolId, Symbol>;

/// The roles that act or are `fixed`, and those that are passed for any of these.
std::set<RoleOf> needed_roles(const Program& program, std::vector<RoleOf> fixed = {}) {
  std::vector<RoleOf> unvisited = std::move(fixed);
  std::multimap<RoleOf, RoleOf> arguments;
  for (const ProtocolId each : program.protocols.ids()) {
    for (const RoleMention& mention : program.protocols[each].text.mentions) {
      if (!mention.is_passive) unvisited.emplace_back(each, mention.role);
    }
    for (const StatementId inlining : program.protocols[each].inlinings) {
      const std::optional<ProtocolId> target = find_target(program, inlining);
      const std::vector<Symbol>& given =
          program.invocations[program.statements[inlining].invocation].roles;
      for (std::size_t k = 0;
           target && k < std::min(given.size(), program.protocols[*target].roles.size()); ++k)
        arguments.emplace(RoleOf{*target, program.protocols[*target].roles[k]},
                          RoleOf{each, given[k]});
    }
  }
  std::set<RoleOf> needed;
  while (!unvisited.empty()) {
    const RoleOf role = unvisited.back();
    unvisited.pop_back();
    if (!needed.insert(role).second) continue;
    for (auto [each, last] = arguments.equal_range(role); each != last; ++each)
      unvisited.push_back(each->second);
  }
  return needed;
}

class RoleDropper {
 public:
  RoleDropper(const Program& before, const Program& program, const EditableText& editable)
      : program_(program), editable_(editable), text_(editable, program) {
    for (const StatementId at : program.statements.ids()) {
      if (const std::optional<ProtocolId> target = find_target(program, at))
        uses_[*target].push_back(at);
    }
    needed_ = needed_roles(program, fixed_roles(before));
  }

  Result<EditableText> drop() {
    for (const ProtocolId each : program_.protocols.ids()) {
      if (!drop_from(each))
        return bad_input(program_.symbols[program_.protocols[each].name] +
                         " is left without a message");
    }
    return editable_.with(std::move(splices_));
  }

 private:
  bool has_use(ProtocolId id, Invocation::Form form) {
    return std::ranges::any_of(uses_[id],
                               [&](StatementId use) { return invocation(use).form == form; });
  }

  /// Those that stay in their heading even if they are idle.
  std::vector<RoleOf> fixed_roles(const Program& before) {
    // A role that was idle before is the author's affair.
    std::set<std::pair<std::string_view, std::string_view>> idle_before;
    const std::set<RoleOf> active_before = needed_roles(before);
    for (const ProtocolId each : before.protocols.ids()) {
      for (const Symbol role : before.protocols[each].roles) {
        if (!active_before.contains({each, role}))
          idle_before.emplace(before.symbols[before.protocols[each].name], before.symbols[role]);
      }
    }
    std::vector<RoleOf> fixed;
    for (const ProtocolId each : program_.protocols.ids()) {
      const ProtocolDecl& protocol = program_.protocols[each];
      // Only scribble-java minds an idle role, and it has neither `calls` nor `run`.
      const bool stays_whole = protocol.module != ModuleId::Main ||
                               has_use(each, Invocation::Form::Calls) ||
                               has_use(each, Invocation::Form::Run);
      for (const Symbol role : protocol.roles) {
        if (stays_whole ||
            idle_before.contains({program_.symbols[protocol.name], program_.symbols[role]}))
          fixed.emplace_back(each, role);
      }
    }
    return fixed;
  }

  bool drop_from(ProtocolId id) {
    const ProtocolDecl& protocol = program_.protocols[id];
    std::vector<bool> goes;
    goes.reserve(protocol.roles.size());
    for (const Symbol role : protocol.roles) goes.push_back(!needed_.contains({id, role}));
    if (std::ranges::count(goes, true) == 0) return true;
    if (std::ranges::count(goes, false) == 0)
      return program_.modules[ModuleId::Main].name.empty() ||
             (!has_use(id, Invocation::Form::Do) && hide(protocol));
    text_.remove_items(protocol.text.roles, goes, splices_);
    for (const StatementId use : uses_[id]) {
      if (invocation(use).roles.size() == goes.size())
        text_.remove_items(invocation(use).role_texts, goes, splices_);
    }
    return true;
  }

  const Invocation& invocation(StatementId use) const {
    return program_.invocations[program_.statements[use].invocation];
  }

  // scribble-java has no protocol without a message, so only lightcheck gets to see this one.
  bool hide(const ProtocolDecl& protocol) {
    for (StatementId at = protocol.body; at != StatementId::None;
         at = program_.statements[at].sibling) {
      const Statement& statement = program_.statements[at];
      if (!statement.is_kept &&
          (statement.type != Statement::Type::Run || invocation(at).form != Invocation::Form::Link))
        return false;
    }
    const std::string line_break = editable_.newline() + editable_.indentation(protocol.offset);
    const TextRange heading{protocol.offset, protocol.text.body.first + 1};
    std::string text;
    for (const TextRange comment : text_.comments_in(heading))
      text.append(editable_.slice(comment)).append(line_break);
    text += fmt::format("{}global protocol {}() {{", kDirective, program_.symbols[protocol.name]);
    splices_.push_back({heading, editable_.ends_line(heading.last) ? text : text + line_break});
    // scribble-java wants a line break after a comment, even at the end of the file.
    const std::uint32_t last = protocol.text.body.last;
    splices_.push_back(
        {{last - 1, last},
         fmt::format("{}}}{}", kDirective,
                     editable_.ends_line(last) && editable_.line_end(last) < editable_.text().size()
                         ? ""
                         : line_break)});
    return true;
  }

  const Program& program_;
  const EditableText& editable_;
  ModuleText text_;
  std::map<ProtocolId, std::vector<StatementId>> uses_;
  std::set<RoleOf> needed_;
  std::vector<Splice> splices_;
};

}  // namespace

Result<EditableText> drop_idle_roles(const RevisionJob& job, const EditableText& revised) {
  const ModuleRef module =
      Library(job.file.options.scribble.import_paths).open(revised.source(), job.file.path);
  if (const Result<void> read = module.check(); !read) return pass_on(read);
  return RoleDropper(job.program, *module.program, revised).drop();
}

}  // namespace lc::scribble
