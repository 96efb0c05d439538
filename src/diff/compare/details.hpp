#pragma once

#include <array>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "diff/compare/normal_form.hpp"

namespace lc {

/// The tokens of a detail. Equal ones have one id, in both versions.
enum class TokensId : std::uint32_t {};

/// A detail at one place in a run of the protocol.
struct DetailUse {
  scribble::Detail::Kind kind;
  TokensId tokens;
  scribble::Symbol text;
  scribble::ModuleId module;
  std::uint32_t offset;
  /// For a `disconnect`, its roles, as the graph calls them. Others concern a whole message or all.
  const std::set<std::string>* roles = nullptr;
  /// For the refinement of one payload, its position.
  std::optional<std::size_t> payload{};
};

inline bool is_same_detail(const DetailUse& one, const DetailUse& other) {
  return one.kind == other.kind && one.tokens == other.tokens;
}

inline bool comes_before(const DetailUse& one, const DetailUse& other) {
  return std::tie(one.kind, one.tokens) < std::tie(other.kind, other.tokens);
}

/// What the graph calls the role that a word of a detail stands for; nothing if it is no role.
std::optional<std::string> role_passed_for(const scribble::Record& record,
                                           scribble::BindingId binding, std::string_view word);

/// Whether a protocol has any detail, payload name or delegation.
bool has_details(const scribble::Record& record);

/// Finds the details of one version, for the nodes of its graph or of that with invitations.
class DetailReader {
 public:
  /// The form and the table must outlive it.
  DetailReader(const NormalForm& form, NameTable<TokensId>& table) : form_(form), table_(table) {}

  bool has_any() const { return record() != nullptr && has_details(*record()); }
  /// Whether there is a detail between messages.
  bool has_ways() const { return record() != nullptr && !record()->ways.empty(); }

  /// Each adds to `stated`, in the order of the run.
  void add_local_protocols(std::vector<DetailUse>& stated);
  void add_way(scribble::WayId way, std::vector<DetailUse>& stated);
  /// Its refinements, timing and annotations.
  void add_message(const scribble::Record::Branch& branch, std::vector<DetailUse>& stated);
  /// Those of the call, and of the start of what it opens.
  void add_call(const Graph& graph, const scribble::Origin& origin, NodeId call,
                std::vector<DetailUse>& stated);
  /// Those from a branch of the plain graph, or from its first node, to the next message.
  void add_rest(NodeId branch, std::vector<DetailUse>& stated);

 private:
  struct Tokens {
    TokensId id;
    std::set<std::string> roles;
  };

  const scribble::Record* record() const {
    return form_.written().origin ? form_.written().origin->record.get() : nullptr;
  }
  const Tokens& tokens(scribble::Symbol text, std::optional<scribble::BindingId> binding,
                       std::size_t position);
  DetailUse said_by(scribble::DetailId id, std::optional<scribble::BindingId> binding);

  const NormalForm& form_;
  NameTable<TokensId>& table_;
  std::map<std::tuple<scribble::Symbol, std::optional<scribble::BindingId>, std::size_t>, Tokens>
      known_;
};

}  // namespace lc
