#include "syntax/sameness.hpp"

#include <optional>

namespace lc {
namespace {

bool same_constructor(const Protocol& left, NodeId left_at, const Protocol& right,
                      NodeId right_at) {
  const Node& one = left[left_at];
  const Node& other = right[right_at];
  if (one.kind() != other.kind() || one.extent() != other.extent()) return false;
  if (!one.is(Kind::Interaction)) return true;
  const Vocabulary& ours = left.names();
  const Vocabulary& theirs = right.names();
  if (ours.roles[one.sender()] != theirs.roles[other.sender()] ||
      ours.roles[one.receiver()] != theirs.roles[other.receiver()]) {
    return false;
  }
  for (NodeId branch = left_at + 1; branch < left.end_of(left_at); branch = left.end_of(branch)) {
    const Node& twin = right[right_at + (branch - left_at)];
    if (twin.extent() != left[branch].extent() ||
        ours.labels[left[branch].message().label] != theirs.labels[twin.message().label] ||
        ours.sorts[left[branch].message().sort] != theirs.sorts[twin.message().sort]) {
      return false;
    }
  }
  return true;
}

/// A one-to-one pairing of declarations, grown as calls are met.
class Pairing {
 public:
  explicit Pairing(std::size_t count) : partner_(count), taken_(count) {}
  bool pair(DeclId left, DeclId right) {
    if (partner_[left] || taken_[right]) return partner_[left] == right;
    partner_[left] = right;
    taken_[right] = true;
    pairs_.emplace_back(left, right);
    return true;
  }
  const std::vector<std::pair<DeclId, DeclId>>& pairs() const { return pairs_; }

 private:
  IdMap<DeclId, std::optional<DeclId>> partner_;
  IdMap<DeclId, bool> taken_;
  std::vector<std::pair<DeclId, DeclId>> pairs_;
};

bool same_body(const Analysed& left, const Analysed& right, std::pair<DeclId, DeclId> decls,
               Pairing& pairing) {
  NodeId at = left.protocol().root(decls.first);
  NodeId twin = right.protocol().root(decls.second);
  for (const NodeId stop = left.protocol().end_of(at); at < stop; ++at, ++twin) {
    if (!same_constructor(left.protocol(), at, right.protocol(), twin)) return false;
    const Node& node = left.protocol()[at];
    if (node.is(Kind::Variable) && at - left.binder(at) != twin - right.binder(twin)) return false;
    if (node.is(Kind::Call) && !pairing.pair(left.callee(at), right.callee(twin))) return false;
  }
  return true;
}

}  // namespace

bool same_up_to_fresh_names(const Analysed& left, const Analysed& right,
                            std::size_t original_count) {
  const std::size_t count = left.protocol().declarations().size();
  if (count != right.protocol().declarations().size() || count < original_count) return false;
  Pairing pairing(count);
  for (DeclId decl = DeclId::Entry; ordinal(decl) < original_count; ++decl) {
    if (left.protocol().name_of(decl) != right.protocol().name_of(decl)) return false;
    pairing.pair(decl, decl);
  }
  for (std::size_t next = 0; next < pairing.pairs().size(); ++next) {
    if (!same_body(left, right, pairing.pairs()[next], pairing)) return false;
  }
  return pairing.pairs().size() == count;
}

}  // namespace lc
