#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "diff/compare/common_names.hpp"
#include "diff/compare/resolved_type.hpp"
#include "formats/loading/loaded.hpp"
#include "scribble/reading/origin.hpp"

namespace lc {

/// A payload `Q@X`: the role X of the protocol Q.
struct Delegation {
  scribble::ProtocolId protocol;
  scribble::Symbol role;
  auto operator<=>(const Delegation&) const = default;
};

/// One version of a protocol, as it is compared with another. Its messages are renamed so that two
/// are equal exactly if they mean the same: an alias gives way to the type that it stands for, a
/// `connect` is marked, and an invitation or a delegation loses the name of its protocol. The nodes
/// keep their ids, so all that is shown to the user is spelled from `written`.
class NormalForm {
 public:
  /// The graphs must outlive the result.
  static OldAndNew<NormalForm> of(const LoadedGraph& before, const LoadedGraph& after);

  const LoadedGraph& written() const { return *written_; }
  const Graph& graph() const { return graph_ ? *graph_ : written_->graph; }
  const Graph& for_projection() const { return with_invitations_ ? *with_invitations_ : graph(); }
  /// In the order of the payload.
  std::vector<Delegation> delegations_in(const scribble::Signature& signature) const;
  /// What the spelling of a branch hides of how it may differ, as ` [Id is <java> "Long"]`.
  std::string gloss(const Places& places, NodeId branch) const;

 private:
  /// A type or `sig` as it is named in one module.
  struct Use {
    scribble::Symbol name;
    scribble::ModuleId scope;
    bool is_sig;
    auto operator<=>(const Use&) const = default;
  };
  /// A name in a type, or a character between two.
  struct Part {
    std::string text;
    /// The schema and the name in its declaration; empty if it is compared by its text.
    std::string meaning{};
    /// What tells it from others of that meaning, if anything does.
    std::string distinction{};
    std::optional<Delegation> delegation{};
    /// The other version uses the name for something else.
    bool is_retargeted = false;
  };
  using Meanings = std::map<std::pair<std::string, bool>, std::set<std::string>>;

  explicit NormalForm(const LoadedGraph& written);
  static std::vector<Use> uses_in(const scribble::Signature& signature);
  std::vector<Part> parts_of(const Use& use) const;
  Meanings meanings() const;
  const scribble::TypeDecl* declaration_of(const std::string& alias, bool is_sig) const;
  void settle_meanings(const NormalForm& other, const Meanings& others);
  static void tell_sigs_apart(OldAndNew<NormalForm>& both);
  static void tell_twins_apart(OldAndNew<NormalForm>& both);
  template <class Visit>
  static void for_each_declared_part(OldAndNew<NormalForm>& both, Visit visit);
  void rename_messages(ResolvedTypeNames& type_names);
  bool connects(const scribble::Record::Branch& branch) const;
  std::optional<ResolvedType::Types> declared_types(const scribble::Signature& signature) const;
  Message rename(Message message, const scribble::Record::Branch& branch,
                 ResolvedTypeNames& type_names, Vocabulary& names) const;
  Graph renamed(const Graph& graph, const scribble::Origin& origin,
                ResolvedTypeNames& type_names) const;

  const LoadedGraph* written_;
  std::map<Use, std::vector<Part>> uses_;
  bool has_connections_ = false;
  bool faces_lgt_ = false;
  /// Nothing where no message needs another name.
  std::optional<Graph> graph_;
  std::optional<Graph> with_invitations_;
};

}  // namespace lc
