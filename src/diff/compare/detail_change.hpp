#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "diff/compare/detail_log.hpp"
#include "diff/compare/details.hpp"
#include "diff/compare/passages.hpp"
#include "diff/compare/payload_names.hpp"

namespace lc {

/// Two delegations at one place, and what to report if they turn out to differ.
struct DelegationPair {
  OldAndNew<Delegation> targets;
  DetailChange if_different;
};

/// Compares details wherever a walk over both versions has come to.
class DetailComparer {
 public:
  /// The forms must outlive it.
  DetailComparer(const OldAndNew<NormalForm>& forms, std::uint64_t max_states);

  bool is_needed() const { return is_needed_; }
  /// False if following the names of payloads has hit the bound.
  bool is_complete() const { return visits_ > 0; }

  void compare_local_protocols();
  /// One trace takes these branches of the plain graphs, from these states.
  void compare_messages(OldAndNew<NodeId> states, OldAndNew<NodeId> branches);
  /// What lies between a choice and those branches.
  void compare_approaches(OldAndNew<NodeId> branches);
  /// What lies between those branches, or the first nodes, and the next message.
  void compare_rests(OldAndNew<NodeId> branches);

  /// One event of a role stands for these branches of the graphs for projection.
  void compare_events(const std::string& role, OldAndNew<std::span<const NodeId>> branches);
  /// What the role passes from there to its next message. Returns how many nodes that took.
  std::size_t compare_passages(const OldAndNew<std::string>& role,
                               OldAndNew<std::span<const NodeId>> branches);

  DetailLog log;
  std::vector<DelegationPair> delegations;

 private:
  /// A message of a version; `record` is null in `.lgt`.
  struct Sent {
    const scribble::Record::Branch* record;
    NodeId branch;
    const Places* places;
    std::vector<DetailUse> stated;
  };
  using Roles = std::set<std::string>;

  Sent sent_at(Version version, const Places& places, NodeId branch);
  static std::string spelling_of(const Sent& sent);
  NameUses& uses_at(Version version, const Sent& sent);
  bool names_moved(const OldAndNew<const Sent*>& messages);
  Roles with_tied_roles(const OldAndNew<const Sent*>& messages, Roles roles);
  void compare_sent(const OldAndNew<const Sent*>& messages, const std::function<Roles()>& roles);
  void pair_delegations(const OldAndNew<const Sent*>& messages,
                        const std::function<Roles()>& roles);
  static DetailChange change_of_signature(DetailChange::Kind kind,
                                          const OldAndNew<const Sent*>& messages, Roles roles);
  void compare_lists(OldAndNew<std::span<const DetailUse>> lists, const Roles& roles,
                     const std::function<Place(Version)>& place_of_nothing);

  const OldAndNew<NormalForm>& forms_;
  NameTable<TokensId> table_;
  OldAndNew<DetailReader> readers_;
  OldAndNew<Passages> passages_;
  OldAndNew<Places> places_;
  OldAndNew<Places> view_places_;
  bool is_needed_;
  /// What is left of the bound.
  std::uint64_t visits_;
  /// For the graph of each of those four, once it is asked for.
  std::map<const Places*, NameUses> name_uses_;
  std::set<std::tuple<Delegation, Delegation, Roles>> paired_;
};

}  // namespace lc
