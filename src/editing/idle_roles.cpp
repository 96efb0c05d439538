#include <fmt/format.h>

#include <algorithm>

#include "editing/scribble_job.hpp"
#include "scribble/reading/modules.hpp"

namespace lc::scribble {
namespace {

using RoleOf = std::pair<ProtocolId, Symbol>;

/// The roles that act, or are passed to a protocol in which they do.
std::set<RoleOf> active_roles(const Program& program) {
  std::vector<RoleOf> unvisited;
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
  std::set<RoleOf> active;
  while (!unvisited.empty()) {
    const RoleOf role = unvisited.back();
    unvisited.pop_back();
    if (!active.insert(role).second) continue;
    for (auto [each, last] = arguments.equal_range(role); each != last; ++each)
      unvisited.push_back(each->second);
  }
  return active;
}

class RoleDropper {
 public:
  RoleDropper(const Program& before, const Program& program, const Manuscript& manuscript)
      : program_(program),
        manuscript_(manuscript),
        text_(manuscript, program),
        active_(active_roles(program)) {
    const std::set<RoleOf> active_before = active_roles(before);
    for (const ProtocolId each : before.protocols.ids()) {
      for (const Symbol role : before.protocols[each].roles) {
        if (!active_before.contains({each, role}))
          idle_before_.emplace(before.symbols[before.protocols[each].name], before.symbols[role]);
      }
    }
  }

  Result<Manuscript> drop() {
    std::map<ProtocolId, std::vector<StatementId>> uses;
    for (const StatementId at : program_.statements.ids()) {
      if (const std::optional<ProtocolId> target = find_target(program_, at))
        uses[*target].push_back(at);
    }
    for (const ProtocolId each : program_.protocols.ids()) {
      if (program_.protocols[each].module == ModuleId::Main && !drop_from(each, uses[each]))
        return bad_input(program_.symbols[program_.protocols[each].name] +
                         " is left without a message");
    }
    return manuscript_.with(std::move(splices_));
  }

 private:
  bool drop_from(ProtocolId id, const std::vector<StatementId>& uses) {
    const ProtocolDecl& protocol = program_.protocols[id];
    std::vector<bool> goes;
    goes.reserve(protocol.roles.size());
    for (const Symbol role : protocol.roles)
      goes.push_back(
          !active_.contains({id, role}) &&
          !idle_before_.contains({program_.symbols[protocol.name], program_.symbols[role]}));
    const auto has_use = [&](Invocation::Form form) {
      return std::ranges::any_of(uses,
                                 [&](StatementId use) { return invocation(use).form == form; });
    };
    // Only scribble-java minds an idle role, and it has neither of these.
    if (std::ranges::count(goes, true) == 0 || has_use(Invocation::Form::Calls) ||
        has_use(Invocation::Form::Run))
      return true;
    if (std::ranges::count(goes, false) == 0)
      return program_.modules[ModuleId::Main].name.empty() ||
             (!has_use(Invocation::Form::Do) && hide(protocol));
    text_.remove_items(protocol.text.roles, goes, splices_);
    for (const StatementId use : uses) {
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
    const std::string line_break = manuscript_.newline() + manuscript_.indentation(protocol.offset);
    const TextRange heading{protocol.offset, protocol.text.body.first + 1};
    std::string text;
    for (const TextRange comment : text_.comments_in(heading))
      text.append(manuscript_.slice(comment)).append(line_break);
    text += fmt::format("{}global protocol {}() {{", kDirective, program_.symbols[protocol.name]);
    splices_.push_back({heading, manuscript_.ends_line(heading.last) ? text : text + line_break});
    // scribble-java wants a line break after a comment, even at the end of the file.
    const std::uint32_t last = protocol.text.body.last;
    splices_.push_back({{last - 1, last},
                        fmt::format("{}}}{}", kDirective,
                                    manuscript_.ends_line(last) &&
                                            manuscript_.line_end(last) < manuscript_.text().size()
                                        ? ""
                                        : line_break)});
    return true;
  }

  const Program& program_;
  const Manuscript& manuscript_;
  ModuleText text_;
  std::set<RoleOf> active_;
  /// By the names of the protocol and the role. Those are the author's affair.
  std::set<std::pair<std::string, std::string>> idle_before_;
  std::vector<Splice> splices_;
};

}  // namespace

Result<Manuscript> drop_idle_roles(const RevisionJob& job, const Manuscript& revised) {
  const ModuleRef module =
      Library(job.file.options.scribble.import_paths).open(revised.source(), job.file.path);
  if (const Result<void> read = module.check(); !read) return pass_on(read);
  return RoleDropper(job.program, *module.program, revised).drop();
}

}  // namespace lc::scribble
