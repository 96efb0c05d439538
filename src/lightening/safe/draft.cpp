#include "lightening/safe/draft.hpp"

namespace lc {

void Draft::reset(const Analysed& input) {
  input_ = &input;
  fates_.assign(input.protocol().node_count(), Fate::Keep);
  find_openers(input, openers_);
}

void Draft::adopt_openers(const Analysed& output) { find_openers(output, openers_); }

void Draft::extract_session(NodeId root) {
  const Protocol& source = protocol();
  session_.truncate(NodeId::First);
  session_links_.clear();
  openers_.resize(source.declarations().size());
  for (NodeId at = root; at < source.end_of(root);) {
    const Message incoming = source[at].message();
    while (fates_[at] == Fate::Erase) ++at;
    if (fates_[at] == Fate::Cut && at != root) {
      session_.append(Node::call(DeclName::Main).after(incoming));
      session_links_.push_back(Link::to_callee(openers_.limit()));
      openers_.push_back(opener(at));
      at = source.end_of(at);
    } else {
      // Nothing inside rec is ever edited, so a variable keeps its distance to its binder.
      open_.emplace_back(session_.append(source[at].after(incoming)), source.end_of(at));
      session_links_.push_back(input_->links()[at]);
      ++at;
    }
    for (; !open_.empty() && open_.back().second <= at; open_.pop_back()) {
      session_.close(open_.back().first);
    }
  }
  projector_.prepare({&session_, &session_links_, &openers_, NodeId::First});
}

Role Draft::stranded_role() {
  // A small bound: giving up only means that this session is not chosen.
  constexpr std::uint64_t kBound = 10'000;
  for (const Role role : projector_.roles()) {
    if (projector_.project(role, kBound) != Projectability::Projectable) return role;
  }
  return Role::None;
}

void Draft::write(Protocol& output) {
  rewrite_.reset(protocol());
  for (NodeId node = NodeId::First; node < fates_.limit(); ++node) {
    if (fates_[node] != Fate::Keep) rewrite_.set(node, fates_[node]);
  }
  rewrite_.apply(output);
}

}  // namespace lc
