#pragma once

#include "projection/projector.hpp"
#include "syntax/rewrite.hpp"

namespace lc {

/// The input of safe lightening with the erasures and cuts decided so far. Any of its sessions can
/// be projected without building the whole output.
class Draft {
 public:
  void reset(const Analysed& input);

  const Analysed& input() const { return *input_; }
  const Protocol& protocol() const { return input_->protocol(); }
  Fate fate(NodeId node) const { return fates_[node]; }
  void set(NodeId node, Fate fate) { fates_[node] = fate; }

  /// Who would open the subterm at `node`, which is not erased, if it were a declaration.
  Role opener(NodeId node) const { return opener_at(*input_, openers_, node); }
  /// Takes the openers of the input's declarations from an output of this draft.
  void adopt_openers(const Analysed& output);

  /// Copies out the session that starts at `root`, up to the cuts below it.
  void extract_session(NodeId root);
  std::size_t session_nodes() const { return session_.node_count(); }
  const std::vector<Role>& session_roles() const { return projector_.roles(); }
  /// A role of the extracted session that is not known to be projectable, or Role::None.
  Role stranded_role();

  void write(Protocol& output);

 private:
  const Analysed* input_ = nullptr;
  IdMap<NodeId, Fate> fates_;
  /// Those of the input's declarations, then one for each cut in the extracted session.
  Openers openers_;

  Terms session_;
  IdMap<NodeId, Link> session_links_;
  std::vector<std::pair<NodeId, NodeId>> open_;
  Projector projector_;
  Rewrite rewrite_;
};

}  // namespace lc
