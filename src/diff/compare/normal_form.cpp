#include "diff/compare/normal_form.hpp"

#include <fmt/format.h>

#include "base/support/wording.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/type_parts.hpp"

namespace lc {
namespace {

std::optional<Delegation> find_delegation(const scribble::Program& program,
                                          scribble::ModuleId scope, std::string_view text) {
  const std::optional<scribble::ProtocolId> protocol = find_delegated(program, scope, text);
  if (!protocol) return std::nullopt;
  const std::optional<scribble::Symbol> role =
      program.symbols.find(text.substr(text.find('@') + 1));
  if (!role || !program.protocols[*protocol].role_positions.contains(*role)) return std::nullopt;
  return Delegation{*protocol, *role};
}

}  // namespace

OldAndNew<NormalForm> NormalForm::of(const LoadedGraph& before, const LoadedGraph& after) {
  OldAndNew<NormalForm> both{NormalForm(before), NormalForm(after)};
  const OldAndNew<Meanings> meanings{both.before.meanings(), both.after.meanings()};
  for (const Version version : kVersions)
    both[version].settle_meanings(both[other_than(version)], meanings[other_than(version)]);
  tell_twins_apart(both);
  tell_sigs_apart(both);
  ResolvedTypeNames type_names;
  for (const Version version : kVersions) both[version].rename_messages(type_names);
  return both;
}

NormalForm::NormalForm(const LoadedGraph& written) : written_(&written) {
  if (!written.origin) return;
  for (const scribble::Record::Branch& branch : written.origin->record->branches) {
    has_connections_ = has_connections_ || connects(branch);
    for (const Use& use : uses_in(written.origin->program().signatures[branch.signature])) {
      if (!uses_.contains(use)) uses_.emplace(use, parts_of(use));
    }
  }
}

std::vector<NormalForm::Use> NormalForm::uses_in(const scribble::Signature& signature) {
  std::vector<Use> uses;
  if (signature.bare) uses.push_back({signature.label, signature.scope, true});
  for (const scribble::Payload& payload : signature.payload)
    uses.push_back({payload.type, payload.scope, false});
  return uses;
}

std::vector<NormalForm::Part> NormalForm::parts_of(const Use& use) const {
  const scribble::Program& program = written_->origin->program();
  std::vector<Part> parts;
  for (const std::string_view text : scribble::parts_of_type(program.symbols[use.name])) {
    Part& part = parts.emplace_back(Part{std::string(text)});
    // A library may lean on what the module that runs it declares.
    for (const scribble::ModuleId scope : {use.scope, written_->origin->module()}) {
      if (!part.delegation) part.delegation = find_delegation(program, scope, text);
      const scribble::TypeDecl* const declared = find_declared(program, scope, text, use.is_sig);
      if (declared != nullptr && part.meaning.empty()) part.meaning = declared->meaning;
    }
  }
  return parts;
}

NormalForm::Meanings NormalForm::meanings() const {
  Meanings found;
  for (const auto& [use, parts] : uses_) {
    for (const Part& part : parts) {
      std::set<std::string>& meanings = found[{part.text, use.is_sig}];
      if (!part.meaning.empty()) meanings.insert(part.meaning);
    }
  }
  return found;
}

const scribble::TypeDecl* NormalForm::declaration_of(const std::string& alias, bool is_sig) const {
  const scribble::Origin& origin = *written_->origin;
  return find_declared(origin.program(), origin.module(), alias, is_sig);
}

// An alias that the other version uses without a declaration goes by its text on both sides.
void NormalForm::settle_meanings(const NormalForm& other, const Meanings& others) {
  faces_lgt_ = !other.written_->origin;
  for (auto& [use, parts] : uses_) {
    for (Part& part : parts) {
      const auto there = others.find({part.text, use.is_sig});
      if (faces_lgt_) part.delegation.reset();
      if (faces_lgt_ || (there != others.end() && there->second.empty())) part.meaning.clear();
      part.is_retargeted =
          !part.meaning.empty() && there != others.end() && !there->second.contains(part.meaning);
    }
  }
}

template <class Visit>
void NormalForm::for_each_declared_part(OldAndNew<NormalForm>& both, Visit visit) {
  for (const Version version : kVersions) {
    for (auto& [use, parts] : both[version].uses_) {
      for (Part& part : parts) {
        if (!part.meaning.empty()) visit(version, use, part);
      }
    }
  }
}

// Two aliases that both versions declare are two types, even if they have one meaning: neither can
// be the other's new name.
void NormalForm::tell_twins_apart(OldAndNew<NormalForm>& both) {
  std::map<std::string, std::map<const scribble::TypeDecl*, std::vector<Part*>>> by_meaning;
  for_each_declared_part(both, [&](Version, const Use& use, Part& part) {
    const scribble::TypeDecl* const now = both.after.declaration_of(part.text, use.is_sig);
    if (now != nullptr && both.before.declaration_of(part.text, use.is_sig) != nullptr)
      by_meaning[part.meaning][now].push_back(&part);
  });
  for (const auto& [meaning, twins] : by_meaning) {
    if (twins.size() == 1) continue;
    for (const auto& [declaration, parts] : twins) {
      for (Part* const part : parts) part->distinction = parts.front()->text;
    }
  }
}

// Two aliases of one sig may be two branches of one choice, which have to stay apart.
void NormalForm::tell_sigs_apart(OldAndNew<NormalForm>& both) {
  std::map<std::string, OldAndNew<std::set<std::string>>> aliases;
  for_each_declared_part(both, [&](Version version, const Use& use, Part& part) {
    if (use.is_sig) aliases[part.meaning][version].insert(part.text);
  });
  for_each_declared_part(both, [&](Version, const Use& use, Part& part) {
    const auto& [before, after] = aliases[part.meaning];
    if (use.is_sig && std::max(before.size(), after.size()) > 1) part.distinction = part.text;
  });
}

void NormalForm::rename_messages(ResolvedTypeNames& type_names) {
  bool needs_names = has_connections_;
  for (const auto& [use, parts] : uses_) {
    for (const Part& part : parts) {
      needs_names = needs_names || part.text == kSigSort || part.text == kConnectSort ||
                    !part.meaning.empty() || part.delegation;
    }
  }
  if (needs_names) graph_ = renamed(written_->graph, *written_->origin, type_names);
  if (const auto& spelled_out = written_->with_invitations)
    with_invitations_ = renamed(spelled_out->graph, spelled_out->origin, type_names);
}

bool NormalForm::connects(const scribble::Record::Branch& branch) const {
  const scribble::Record& record = *written_->origin->record;
  return record.writer == Writer::Other && record.is_connection(branch.statement);
}

// Nothing if the spelling says it all.
std::optional<ResolvedType::Types> NormalForm::declared_types(
    const scribble::Signature& signature) const {
  ResolvedType::Types types;
  bool says_more = false;
  for (const Use& use : uses_in(signature)) {
    std::vector<ResolvedType::Word>& words = types.emplace_back();
    for (const Part& part : uses_.at(use)) {
      says_more = says_more || part.delegation || !part.meaning.empty();
      if (part.delegation) {
        words.push_back({.is_delegation = true});
      } else {
        words.push_back({part.meaning, part.meaning.empty() ? part.text : part.distinction});
      }
    }
  }
  return says_more ? std::optional(std::move(types)) : std::nullopt;
}

Message NormalForm::rename(Message message, const scribble::Record::Branch& branch,
                           ResolvedTypeNames& type_names, Vocabulary& names) const {
  const scribble::Signature& signature = written_->origin->program().signatures[branch.signature];
  const std::optional<ResolvedType::Types> types = declared_types(signature);
  if (types && signature.bare) message.label = names.labels.intern(type_names.name_of({*types}));

  const std::string spelling = names.sorts[message.sort];
  ResolvedType sort =
      types && !signature.bare ? ResolvedType{*types} : ResolvedType{.spelling = spelling};
  sort.is_users_type = !faces_lgt_ && !signature.payload.empty() &&
                       (sort.spelling == kSigSort || sort.spelling == kConnectSort);
  // The sort of a `connect` without payload is how `.lgt` says it.
  sort.is_connection = connects(branch) && !(faces_lgt_ && sort.spelling == kConnectSort);
  if (sort != ResolvedType{.spelling = spelling})
    message.sort = names.sorts.intern(type_names.name_of(sort));
  return message;
}

Graph NormalForm::renamed(const Graph& graph, const scribble::Origin& origin,
                          ResolvedTypeNames& type_names) const {
  Graph copy = graph;
  copy.relabel([&](NamedTerms& terms) {
    const auto names = std::make_shared<Vocabulary>(terms.names());
    const Message invitation{names->labels.intern(type_names.name_of({.is_invitation = true}))};
    for (NodeId at = NodeId::First; at < terms.limit(); ++at) {
      if (!terms[at].is(Kind::Interaction)) continue;
      for (const NodeId branch : terms.children(at)) {
        const Node node = terms[branch];
        terms.replace(branch, node.after(origin.nodes[branch].incoming == scribble::BranchId::None
                                             ? invitation
                                             : rename(node.message(), origin.branch(branch),
                                                      type_names, *names)));
      }
    }
    terms.set_names(names);
  });
  return copy;
}

std::vector<Delegation> NormalForm::delegations_in(const scribble::Signature& signature) const {
  std::vector<Delegation> delegations;
  for (const Use& use : uses_in(signature)) {
    for (const Part& part : uses_.at(use)) {
      if (part.delegation) delegations.push_back(*part.delegation);
    }
  }
  return delegations;
}

std::string NormalForm::gloss(const Places& places, NodeId branch) const {
  if (places.origin == nullptr || places.origin->nodes[branch].incoming == scribble::BranchId::None)
    return "";
  const scribble::Record::Branch& record = places.origin->branch(branch);
  const scribble::Signature& signature = places.origin->program().signatures[record.signature];
  std::vector<std::string> remarks;
  if (connects(record) && (signature.bare || !signature.payload.empty()))
    remarks.emplace_back("a connect");
  for (const Use& use : uses_in(signature)) {
    for (const Part& part : uses_.at(use)) {
      if (part.is_retargeted) remarks.push_back(fmt::format("{} is {}", part.text, part.meaning));
    }
  }
  return remarks.empty() ? "" : fmt::format(" [{}]", joined(remarks, ", "));
}

}  // namespace lc
