#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/syntax/analysed.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/rewrite.hpp"
#include "roles/lightening/budgets.hpp"
#include "roles/projection/projector.hpp"

namespace lc {

/// Subterms that a trial leaves out. In place of each, the roles listed for it get a duty that
/// agrees with no other, so they project only if they know that they are there.
struct Borders {
  struct Border {
    NodeId node;
    std::size_t first_role = 0;
    std::size_t last_role = 0;
  };

  /// In pre-order.
  std::vector<Border> list;
  std::vector<Role> roles;
};

/// The input of `safe` or `faithful` with the erasures and cuts decided so far. Any of its sessions
/// can be projected without building the whole output.
class Draft {
 public:
  /// `visits` bounds the projection of one role.
  void reset(const Analysed& input, std::uint64_t visits = budget::kTrialVisits);

  const Analysed& input() const { return *input_; }
  const Protocol& protocol() const { return input_->protocol(); }
  Fate fate(NodeId node) const { return fates_[node]; }
  void set(NodeId node, Fate fate) { fates_[node] = fate; }

  /// Who would open the subterm at `node` if it were a declaration.
  Role opener(NodeId node) const;
  const Openers& openers() const { return openers_; }
  /// Takes the openers of the input's declarations from an output of this draft.
  void adopt_openers(const Analysed& output);

  /// Copies out the session that starts at `root`, up to the cuts and borders below it. False, and
  /// nothing usable, if it has more than `most_nodes`. What lies deeper than `horizon` is left
  /// unknown.
  bool extract_session(NodeId root, const Borders& borders = {},
                       std::uint64_t most_nodes = kMaxNodes, std::size_t horizon = kMaxNodes);
  bool is_session_whole() const { return unknown_.empty(); }
  /// The nodes of all sessions since `reset`, which is a measure of the work of a search.
  std::uint64_t extracted_nodes() const { return extracted_nodes_; }
  std::size_t session_nodes() const { return session_.node_count(); }
  const std::vector<Role>& session_roles() const { return projector_.roles(); }
  /// The same, less the one that stands in for the borders.
  std::size_t real_role_count() const;
  Projectability project_session();

  /// Visits each set of points at which a role's duties disagree, as nodes of the input.
  Projectability for_each_conflict(const std::function<void(Role, std::span<const NodeId>)>& visit);

  void write(Protocol& output);

 private:
  /// The receiver of the duties that stand for borders. No real role has its id.
  Role stand_in() const { return id_at<Role>(protocol().names().roles.size()); }
  void append(Node node, Link link, NodeId origin);
  void append_border(const Borders& borders, std::size_t number, Message incoming);

  const Analysed* input_ = nullptr;
  IdMap<NodeId, Fate> fates_;
  /// Those of the input's declarations, then one for each cut in the extracted session.
  Openers openers_;

  Terms session_;
  IdMap<NodeId, Link> session_links_;
  /// For each node of the session, the one of the input that it stands for.
  IdMap<NodeId, NodeId> origins_;
  std::vector<std::pair<NodeId, NodeId>> open_;
  std::vector<NodeId> unknown_;
  std::uint64_t visits_ = 0;
  std::uint64_t extracted_nodes_ = 0;
  Projector projector_;
  std::vector<NodeId> conflict_;
  Rewrite rewrite_;
};

}  // namespace lc
