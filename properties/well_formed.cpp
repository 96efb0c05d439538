#include <fmt/format.h>

#include <algorithm>

#include <tsl/robin_set.h>
#include "properties/built_in.hpp"

namespace lc {
namespace {

bool keeps_declarations_in_place(const Analysed& input, const Analysed& output) {
  const auto& before = input.protocol().declarations();
  const auto& after = output.protocol().declarations();
  if (after.size() < before.size()) return false;
  for (DeclId decl = DeclId::Entry; decl < before.limit(); ++decl) {
    if (before[decl].name != after[decl].name ||
        (output.is_reachable(decl) && !input.is_reachable(decl))) {
      return false;
    }
  }
  return true;
}

PropertyResult judge_well_formed(const Application& application, Judges& /*judges*/) {
  if (application.operation == Operation::LocalType ||
      keeps_declarations_in_place(application.input, application.output))
    return Holds();

  const Protocol& input = application.input.protocol();
  const Protocol& output = application.output.protocol();
  tsl::robin_set<DeclName, IntegerHash> unreachable;
  for (const DeclId decl : input.declarations().ids()) {
    if (!application.input.is_reachable(decl)) unreachable.insert(input.declarations()[decl].name);
  }
  for (const DeclId decl : IdRange(DeclId{1}, output.declarations().limit())) {
    if (application.output.is_reachable(decl) &&
        unreachable.contains(output.declarations()[decl].name)) {
      return Witness{
          fmt::format("the name '{}' is not fresh: the input has an unreachable "
                      "declaration of that name",
                      output.name_of(decl))};
    }
  }
  return Holds();
}

}  // namespace

std::optional<Witness> analyse_output(Analysed& output) {
  if (output.analyse()) return std::nullopt;
  return Witness{"the output is ill-formed: " +
                 describe(output.defects().front(), output.protocol())};
}

std::optional<Witness> analyse_local_type(Analysed& local, Role role) {
  const Protocol& type = local.protocol();
  if (!local.analyse())
    return Witness{"the local type is ill-formed: " + describe(local.defects().front(), type)};
  for (NodeId at = NodeId::First; at < type.limit(); ++at) {
    if (type[at].is(Kind::Interaction) && !type[at].involves(role))
      return Witness{"the local type has a message of other roles, " +
                     spell_action(type, at, first_branch(at))};
  }
  return std::nullopt;
}

// New names are fresh: no declaration has them, whatever else does. One that repeats a declaration
// has already failed the analysis, unless the old declaration was thrown away for it.
Property built_in::well_formed() {
  return {.name = "well-formed",
          .needs = {.steps = true, .role_removals = true, .local_types = true},
          .judge = judge_well_formed,
          .follows_from = follows_from_any_edit};
}

}  // namespace lc
