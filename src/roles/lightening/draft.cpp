#include "roles/lightening/draft.hpp"

#include <algorithm>
#include <cassert>

namespace lc {

void Draft::reset(const Analysed& input, std::uint64_t visits) {
  visits_ = visits;
  extracted_nodes_ = 0;
  input_ = &input;
  fates_.assign(input.protocol().node_count(), Fate::Keep);
  find_openers(input, openers_);
}

void Draft::adopt_openers(const Analysed& output) { find_openers(output, openers_); }

Role Draft::opener(NodeId node) const {
  while (protocol()[node].is(Kind::Rec) || fates_[node] == Fate::Erase) ++node;
  if (protocol()[node].is(Kind::Call)) return openers_[input_->callee(node)];
  return protocol()[node].is(Kind::Interaction) ? protocol()[node].sender() : Role::None;
}

bool Draft::extract_session(NodeId root, const Borders& borders, std::uint64_t most_nodes,
                            std::size_t horizon) {
  unknown_.clear();
  const Protocol& source = protocol();
  session_.truncate(NodeId::First);
  session_links_.clear();
  origins_.clear();
  open_.clear();
  openers_.resize(source.declarations().size());
  auto border = static_cast<std::size_t>(
      std::ranges::lower_bound(borders.list, root, {}, &Borders::Border::node) -
      borders.list.begin());
  for (NodeId at = root; at < source.end_of(root);) {
    if (session_.node_count() > most_nodes) return false;
    const Message incoming = source[at].message();
    while (fates_[at] == Fate::Erase) at = first_branch(at);
    while (border < borders.list.size() && borders.list[border].node < at) ++border;
    if (fates_[at] == Fate::Cut && at != root) {
      append(Node::call(DeclName::Main).after(incoming), Link::to_callee(openers_.limit()), at);
      openers_.push_back(opener(at));
      at = source.end_of(at);
    } else if (border < borders.list.size() && borders.list[border].node == at) {
      append_border(borders, border, incoming);
      at = source.end_of(at);
    } else if (open_.size() >= horizon && source[at].extent() > 1) {
      unknown_.push_back(session_.limit());
      append(Node::end().after(incoming), {}, at);
      at = source.end_of(at);
    } else {
      Link link = input_->links()[at];
      if (source[at].is(Kind::Variable)) {
        const auto binder = std::ranges::lower_bound(origins_, input_->binder(at));
        link = Link::to_binder(static_cast<std::uint32_t>(origins_.end() - binder));
      }
      append(source[at].after(incoming), link, at);
      ++at;
    }
    for (; !open_.empty() && open_.back().second <= at; open_.pop_back()) {
      session_.close(open_.back().first);
    }
  }
  assert(open_.empty());
  projector_.prepare(
      {.terms = &session_,
       .links = &session_links_,
       .openers = &openers_,
       .root = NodeId::First,
       .leads_to_invitation =
           [this](NodeId call, Role role) { return has_part_from(*input_, origins_[call], role); },
       .unknown = unknown_});
  return true;
}

void Draft::append(Node node, Link link, NodeId origin) {
  open_.emplace_back(session_.append(node), protocol().end_of(origin));
  session_links_.push_back(link);
  origins_.push_back(origin);
  ++extracted_nodes_;
}

// Each role sends a label that occurs nowhere else.
void Draft::append_border(const Borders& borders, std::size_t number, Message incoming) {
  const Borders::Border& border = borders.list[number];
  const Message unique{id_at<Label>(protocol().names().labels.size() + number)};
  for (std::size_t k = border.first_role; k < border.last_role; ++k) {
    append(Node::interaction(borders.roles[k], stand_in()).after(std::exchange(incoming, unique)),
           {}, border.node);
  }
  append(Node::end().after(incoming), {}, border.node);
}

std::size_t Draft::real_role_count() const {
  return session_roles().size() -
         static_cast<std::size_t>(std::ranges::count(session_roles(), stand_in()));
}

Projectability Draft::project_session() {
  for (const Role role : projector_.roles()) {
    const Projectability verdict = projector_.project(role, visits_);
    if (verdict != Projectability::Projectable) return verdict;
  }
  return Projectability::Projectable;
}

Projectability Draft::for_each_conflict(
    const std::function<void(Role, std::span<const NodeId>)>& visit) {
  Projectability overall = Projectability::Projectable;
  for (const Role role : projector_.roles()) {
    if (role == stand_in()) continue;
    const Projectability verdict =
        projector_.for_each_conflict(role, visits_, [&](const PointSet& set) {
          conflict_.clear();
          for (const NodeId member : set.members) conflict_.push_back(origins_[member]);
          visit(role, conflict_);
        });
    if (verdict != Projectability::Projectable && overall != Projectability::Unprojectable)
      overall = verdict;
  }
  return overall;
}

void Draft::write(Protocol& output) {
  rewrite_.reset(protocol());
  for (NodeId node = NodeId::First; node < fates_.limit(); ++node) {
    if (fates_[node] != Fate::Keep) rewrite_.set(node, fates_[node]);
  }
  rewrite_.apply(output);
}

}  // namespace lc
