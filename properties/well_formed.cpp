#include <fmt/format.h>

#include <algorithm>

#include "core/syntax/names_in_use.hpp"
#include "properties/built_in.hpp"

namespace lc {
namespace {

/// A quick first test: a vocabulary may hold names that the protocol does not use.
bool may_name_something_else(const Vocabulary& names, const Vocabulary& own, DeclName declaration) {
  if (DeclNameTable::number_of(declaration) && names.roles.fresh_style_numbers().empty() &&
      names.labels.fresh_style_numbers().empty() && names.sorts.fresh_style_numbers().empty() &&
      names.variables.fresh_style_numbers().empty())
    return false;
  const std::string name = own.declarations[declaration];
  return names.roles.find(name) || names.labels.find(name) || names.sorts.find(name) ||
         names.variables.find(name);
}

bool has_fresh_names(const SilentEdit& /*edit*/, const Request& request, const Protocol& output) {
  const Protocol& input = request.input.protocol();
  return std::ranges::none_of(std::span(output.declarations()).subspan(input.declarations().size()),
                              [&](const Declaration& decl) {
                                return may_name_something_else(input.names(), output.names(),
                                                               decl.name);
                              });
}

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
  const Protocol& input = application.input.protocol();
  const Protocol& output = application.output.protocol();
  const bool in_place = keeps_declarations_in_place(application.input, application.output);
  std::vector<std::string> in_use;
  IntegerMap<DeclName, DeclId> old_declarations;
  for (DeclId decl = DeclId::Entry; !in_place && decl < input.declarations().limit(); ++decl) {
    old_declarations.emplace(input.declarations()[decl].name, decl);
  }
  for (DeclId decl = in_place ? input.declarations().limit() : DeclId{1};
       decl < output.declarations().limit(); ++decl) {
    const DeclName id = output.declarations()[decl].name;
    const auto old = old_declarations.find(id);
    if (old == old_declarations.end()) {
      if (!may_name_something_else(input.names(), output.names(), id)) continue;
      const std::string name = output.name_of(decl);
      if (in_use.empty()) in_use = names_in_use(input);
      if (std::ranges::binary_search(in_use, name)) {
        return Witness{fmt::format("the new name '{}' is not fresh: the input uses it", name)};
      }
    } else if (application.output.is_reachable(decl) &&
               !application.input.is_reachable(old->second)) {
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

// New names are fresh. One that repeats a declaration has already failed the analysis, unless the
// old declaration was thrown away for it.
Property built_in::well_formed() {
  return {.name = "well-formed",
          .needs = {.steps = true, .role_removals = true},
          .judge = judge_well_formed,
          .follows_from = has_fresh_names};
}

}  // namespace lc
