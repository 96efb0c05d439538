#include <fmt/core.h>

#include <set>

#include "properties/built_in.hpp"

namespace lc {
namespace {

/// Whether the protocol has a role, label, sort or variable of some name. Its vocabulary cannot
/// say, since that may hold names which the protocol does not use.
class NamesInUse {
 public:
  explicit NamesInUse(const Protocol& protocol) : protocol_(protocol) {}

  bool contains(const std::string& name) {
    const Vocabulary& names = protocol_.names();
    if (!names.roles.find(name) && !names.labels.find(name) && !names.sorts.find(name) &&
        !names.variables.find(name))
      return false;
    if (used_.empty()) collect();
    return used_.contains(name);
  }

 private:
  void collect() {
    const Vocabulary& names = protocol_.names();
    for (NodeId at = NodeId::First; at < protocol_.limit(); ++at) {
      const Node& node = protocol_[at];
      if (node.is(Kind::Rec)) used_.insert(names.variables[node.variable()]);
      if (!node.is(Kind::Interaction)) continue;
      used_.insert({names.roles[node.sender()], names.roles[node.receiver()]});
      for (const NodeId branch : protocol_.children(at)) {
        const Message message = protocol_[branch].message();
        used_.insert({names.labels[message.label], names.sorts[message.sort]});
      }
    }
  }

  const Protocol& protocol_;
  std::set<std::string_view> used_;
};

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

Ruling judge_well_formed(const Application& application, Judges& /*judges*/) {
  const Protocol& input = application.input.protocol();
  const Protocol& output = application.output.protocol();
  const bool in_place = keeps_declarations_in_place(application.input, application.output);
  NamesInUse in_use(input);
  IntegerMap<DeclName, DeclId> old_declarations;
  for (DeclId decl = DeclId::Entry; !in_place && decl < input.declarations().limit(); ++decl) {
    old_declarations.emplace(input.declarations()[decl].name, decl);
  }
  for (DeclId decl = in_place ? input.declarations().limit() : DeclId{1};
       decl < output.declarations().limit(); ++decl) {
    const std::string name = output.name_of(decl);
    const auto old = old_declarations.find(output.declarations()[decl].name);
    if (old == old_declarations.end()) {
      if (in_use.contains(name)) {
        return Witness{fmt::format("the new name '{}' is not fresh: the input uses it", name)};
      }
    } else if (application.output.is_reachable(decl) &&
               !application.input.is_reachable(old->second)) {
      return Witness{
          fmt::format("the name '{}' is not fresh: the input has an unreachable "
                      "declaration of that name",
                      name)};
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
Property built_in::well_formed() { return {"well-formed", {.steps = true}, judge_well_formed}; }

}  // namespace lc
