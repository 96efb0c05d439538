#include "regression/edition.hpp"

#include <fmt/format.h>

#include "scribble/reading/modules.hpp"
#include "scribble/reading/type_parts.hpp"

namespace lc {
namespace {

/// Sets apart what we add to a name. It is not UTF-8, so no file can say it.
constexpr std::string_view kMark = "\xFE";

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

OldAndNew<Edition> Edition::of(const LoadedGraph& before, const LoadedGraph& after) {
  OldAndNew<Edition> both{Edition(before), Edition(after)};
  const OldAndNew<Meanings> meanings{both.before.meanings(), both.after.meanings()};
  std::set<std::string> ambiguous;
  for (const Version version : kVersions) both[version].add_ambiguous_sigs(ambiguous);
  for (const Version version : kVersions)
    both[version].settle(both[other_than(version)], meanings[other_than(version)], ambiguous);
  return both;
}

Edition::Edition(const LoadedGraph& written) : written_(&written) {
  if (!written.origin) return;
  for (const scribble::Record::Branch& branch : written.origin->record->branches) {
    has_connections_ = has_connections_ || connects(branch);
    for (const Use& use : uses_in(written.origin->program().signatures[branch.signature])) {
      if (!uses_.contains(use)) uses_.emplace(use, parts_of(use));
    }
  }
}

std::vector<Edition::Use> Edition::uses_in(const scribble::Signature& signature) {
  std::vector<Use> uses;
  if (signature.bare) uses.push_back({signature.label, signature.scope, true});
  for (const scribble::Payload& payload : signature.payload)
    uses.push_back({payload.type, payload.scope, false});
  return uses;
}

std::vector<Edition::Part> Edition::parts_of(const Use& use) const {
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

Edition::Meanings Edition::meanings() const {
  Meanings found;
  for (const auto& [use, parts] : uses_) {
    for (const Part& part : parts) {
      std::set<std::string>& meanings = found[{part.text, use.is_sig}];
      if (!part.meaning.empty()) meanings.insert(part.meaning);
    }
  }
  return found;
}

// Two aliases of one sig may be two branches of one choice, which have to stay apart.
void Edition::add_ambiguous_sigs(std::set<std::string>& ambiguous) const {
  std::map<std::string, std::string> aliases;
  for (const auto& [use, parts] : uses_) {
    const Part& sig = parts.front();
    if (use.is_sig && aliases.try_emplace(sig.meaning, sig.text).first->second != sig.text)
      ambiguous.insert(sig.meaning);
  }
}

void Edition::settle(const Edition& other, const Meanings& others,
                     const std::set<std::string>& ambiguous) {
  faces_lgt_ = !other.written_->origin;
  bool needs_names = has_connections_;
  for (auto& [use, parts] : uses_) {
    for (Part& part : parts) {
      const auto there = others.find({part.text, use.is_sig});
      if (faces_lgt_) part.delegation.reset();
      if (faces_lgt_ || (there != others.end() && there->second.empty())) part.meaning.clear();
      part.is_retargeted =
          !part.meaning.empty() && there != others.end() && !there->second.contains(part.meaning);
      part.is_ambiguous = use.is_sig && ambiguous.contains(part.meaning);
      needs_names = needs_names || part.text == kSigSort || part.text == kConnectSort ||
                    !part.meaning.empty() || part.delegation;
    }
  }
  if (needs_names) graph_ = renamed(written_->graph, written_->origin.value());
  if (const std::optional<scribble::Lowered>& spelled_out = written_->with_invitations)
    with_invitations_ = renamed(spelled_out->graph, spelled_out->origin);
}

bool Edition::connects(const scribble::Record::Branch& branch) const {
  const scribble::Record& record = *written_->origin->record;
  return record.writer == Writer::Other && record.is_connection(branch.statement);
}

Message Edition::rename(Message message, const scribble::Record::Branch& branch,
                        Vocabulary& names) const {
  const scribble::Signature& signature = written_->origin->program().signatures[branch.signature];
  std::string meant;
  bool has_meaning = false;
  for (const Use& use : uses_in(signature)) {
    for (const Part& part : uses_.at(use)) {
      has_meaning = has_meaning || part.delegation || !part.meaning.empty();
      meant.append(kMark).append(part.delegation ? "@" : part.meaning);
      if (!part.delegation && (part.meaning.empty() || part.is_ambiguous)) meant += part.text;
    }
    meant += ',';
  }
  if (has_meaning && signature.bare) message.label = names.labels.intern(meant);
  if (has_meaning && !signature.bare) message.sort = names.sorts.intern(meant);
  // A type may be called as we call the sort of a `sig` or a `connect`.
  const std::string sort = names.sorts[message.sort];
  if (!faces_lgt_ && !signature.payload.empty() && (sort == kSigSort || sort == kConnectSort))
    message.sort = names.sorts.intern(std::string(kMark) + sort);
  // The sort of a `connect` without payload is how `.lgt` says it.
  if (connects(branch) && !(faces_lgt_ && names.sorts[message.sort] == kConnectSort))
    message.sort = names.sorts.intern(names.sorts[message.sort] + std::string(kMark));
  return message;
}

Graph Edition::renamed(const Graph& graph, const scribble::Origin& origin) const {
  Graph copy = graph;
  copy.relabel([&](NamedTerms& terms) {
    const auto names = std::make_shared<Vocabulary>(terms.names());
    const Message invitation{names->labels.intern(kMark)};
    for (NodeId at = NodeId::First; at < terms.limit(); ++at) {
      if (!terms[at].is(Kind::Interaction)) continue;
      for (const NodeId branch : terms.children(at)) {
        const Node node = terms[branch];
        terms.replace(branch,
                      node.after(origin.nodes[branch].incoming == scribble::BranchId::None
                                     ? invitation
                                     : rename(node.message(), origin.branch(branch), *names)));
      }
    }
    terms.set_names(names);
  });
  return copy;
}

std::vector<Delegation> Edition::delegations_in(const scribble::Signature& signature) const {
  std::vector<Delegation> delegations;
  for (const Use& use : uses_in(signature)) {
    for (const Part& part : uses_.at(use)) {
      if (part.delegation) delegations.push_back(*part.delegation);
    }
  }
  return delegations;
}

std::string Edition::gloss(const Places& places, NodeId branch) const {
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
  return remarks.empty() ? "" : fmt::format(" [{}]", fmt::join(remarks, ", "));
}

}  // namespace lc
