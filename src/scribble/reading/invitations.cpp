// In a global type, the sender of a declaration's first message opens it, and nobody waits for an
// invitation. Scribble names a caller, and nuscr makes the roles that are passed along expect the
// call. Both can be said with messages: the caller sends each such role an invitation, and if it is
// not the opener, it opens a session of one message that asks the opener to go ahead.

#include "scribble/reading/invitations.hpp"

#include <fmt/format.h>

#include <map>

#include "core/syntax/openers.hpp"

namespace lc::scribble {
namespace {

class InvitationWriter {
 public:
  explicit InvitationWriter(const Lowered& plain)
      : plain_(plain),
        old_(plain.graph.terms()),
        record_(*plain.origin.record),
        names_(std::make_shared<Vocabulary>(old_.names())) {}

  NamedCallers write() {
    NamedCallers result{.other_caller = plan()};
    if (calls_.empty()) return result;
    terms_.reset(names_, SiteRule::no_sites());
    copies_.resize(old_.node_count());
    for (const Declaration& decl : old_.declarations()) {
      terms_.declare(decl.name);
      for (NodeId at = decl.root; at < old_.end_of(decl.root); ++at) copy(at);
    }
    for (const Relay& relay : relays_) {
      const Invitations& invitations = record_.invitations.at(relay.call);
      terms_.declare(relay.name);
      add(Node::interaction(invitations.caller, relay.opener), {relay.call}, 1);
      add(Node::call(invitations.callee).after(calls_.at(relay.call).invitation), {relay.call}, 0);
    }
    result.spelled_out = {Graph(std::move(terms_)), {plain_.origin.record, std::move(origins_)}};
    return result;
  }

 private:
  /// A call that says more than a global type's.
  struct Call {
    Message invitation;
    /// The callee, or its relay.
    DeclName opens;
    /// Where its invitations were last written.
    NodeId written = NodeId::None;
  };
  /// The session of one message in which a caller asks the opener to go ahead.
  struct Relay {
    DeclName name;
    StateId call;
    Role opener;
  };

  /// Returns the first call whose caller is not the opener.
  std::optional<Warning> plan() {
    Openers openers;
    find_openers(plain_.graph, openers);
    IntegerMap<DeclName, Role> openers_by_name;
    for (const DeclId decl : openers.ids())
      openers_by_name.emplace(old_.declarations()[decl].name, openers[decl]);
    std::optional<Warning> other_caller;
    for (const auto& [state, invitations] : record_.invitations) {
      const Role opener = openers_by_name.at(invitations.callee);
      const bool has_other_caller = opener != Role::None && opener != invitations.caller;
      if (!has_other_caller && invitations.invited.empty()) continue;
      const std::string callee = names_->declarations[invitations.callee];
      Call& call =
          calls_[state] = {{names_->labels.intern("invite " + callee)}, invitations.callee};
      if (!has_other_caller) continue;
      const std::string& caller = names_->roles[invitations.caller];
      const std::string relay = fmt::format("{} called by {}", callee, caller);
      const bool is_new = !names_->declarations.find(relay);
      call.opens = names_->declarations.intern(relay);
      if (is_new) relays_.push_back({call.opens, state, opener});
      if (other_caller) continue;
      other_caller = {Warning::Kind::OtherCaller,
                      place_of(*record_.program, record_.states[state].statement),
                      {caller, names_->roles[opener], callee}};
    }
    return other_caller;
  }

  void add(Node node, Origin::Entry origin, std::uint32_t children) {
    writer_.add(terms_, node, children);
    origins_.push_back(origin);
  }

  void copy(NodeId at) {
    copies_[at] = terms_.limit();
    Origin::Entry origin = plain_.origin.nodes[at];
    Message incoming = old_[at].message();
    const auto add_jump = [&](NodeId target) {
      add(Node::jump(terms_.limit() - target).after(incoming), origin, 0);
    };
    if (old_[at].is(Kind::Jump)) return add_jump(copies_[plain_.graph.binder(at)]);
    const auto found = old_[at].is(Kind::Call) ? calls_.find(origin.state) : calls_.end();
    if (found == calls_.end()) return add(old_[at], origin, old_.width(at));
    Call& call = found->second;
    if (call.written != NodeId::None && call.written >= terms_.declarations().back().root)
      return add_jump(call.written);
    const Invitations& invitations = record_.invitations.at(origin.state);
    for (const Role invited : invitations.invited) {
      call.written = copies_[at];
      add(Node::interaction(invitations.caller, invited)
              .after(std::exchange(incoming, call.invitation)),
          std::exchange(origin, {origin.state}), 1);
    }
    add(Node::call(call.opens).after(incoming), origin, 0);
  }

  const Lowered& plain_;
  const NamedTerms& old_;
  const Record& record_;
  std::shared_ptr<Vocabulary> names_;
  std::map<StateId, Call> calls_;
  std::vector<Relay> relays_;
  NamedTerms terms_;
  PreorderWriter writer_;
  IdMap<NodeId, Origin::Entry> origins_;
  /// Where each node of the plain graph is written.
  IdMap<NodeId, NodeId> copies_;
};

}  // namespace

NamedCallers spell_out_invitations(const Lowered& lowered) {
  return lowered.origin.record->invitations.empty() ? NamedCallers()
                                                    : InvitationWriter(lowered).write();
}

}  // namespace lc::scribble
