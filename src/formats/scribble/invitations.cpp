// In a global type, the sender of a declaration's first message opens it, and nobody waits for an
// invitation. Scribble names a caller, and nuscr makes the roles that are passed along expect the
// call. Both can be said with messages: the caller sends each such role an invitation, and if it is
// not the opener, it opens a session of one message that asks the opener to go ahead.

#include "formats/scribble/invitations.hpp"

#include <fmt/format.h>

#include <map>
#include <memory>

#include "syntax/openers.hpp"

namespace lc::scribble {
namespace {

class InvitationWriter {
 public:
  InvitationWriter(const Analysed& input, const Openers& openers)
      : input_(input),
        openers_(openers),
        names_(std::make_shared<Vocabulary>(input.protocol().names())) {}

  Analysed write(std::span<const std::pair<NodeId, const Invitations*>> calls) {
    const Protocol& protocol = input_.protocol();
    output_.reset(names_);
    for (const Declaration& decl : protocol.declarations()) {
      output_.declare(decl.name, decl.is_tail);
      for (NodeId at = decl.root; at < protocol.end_of(decl.root); ++at) {
        if (!calls.empty() && calls.front().first == at) {
          write_call(at, *calls.front().second);
          calls = calls.subspan(1);
        } else {
          writer_.add(output_, protocol[at], protocol.width(at));
        }
      }
    }
    for (const auto& [call, name] : relays_) {
      const auto [callee, caller] = call;
      output_.declare(name);
      writer_.add(output_, Node::interaction(caller, openers_[callee]), 1);
      writer_.add(output_,
                  Node::call(protocol.declarations()[callee].name).after(invitation_to(callee)), 0);
    }
    return analysed(std::move(output_));
  }

 private:
  Message invitation_to(DeclId callee) {
    return {names_->labels.intern("invite " + input_.protocol().name_of(callee))};
  }

  void write_call(NodeId call, const Invitations& invitations) {
    const DeclId callee = input_.callee(call);
    Message incoming = input_.protocol()[call].message();
    for (const Role invited : invitations.invited) {
      writer_.add(output_,
                  Node::interaction(invitations.caller, invited)
                      .after(std::exchange(incoming, invitation_to(callee))),
                  1);
    }
    DeclName name = input_.protocol()[call].callee();
    if (openers_[callee] != invitations.caller && openers_[callee] != Role::None) {
      name = names_->declarations.intern(fmt::format(
          "{} called by {}", input_.protocol().name_of(callee), names_->roles[invitations.caller]));
      relays_.emplace(std::pair(callee, invitations.caller), name);
    }
    writer_.add(output_, Node::call(name).after(incoming), 0);
  }

  const Analysed& input_;
  const Openers& openers_;
  std::shared_ptr<Vocabulary> names_;
  Protocol output_;
  PreorderWriter writer_;
  std::map<std::pair<DeclId, Role>, DeclName> relays_;
};

}  // namespace

NamedCallers spell_out_invitations(const Program& program, const Analysed& protocol,
                                   std::span<const std::pair<NodeId, const Invitations*>> calls) {
  Openers openers;
  find_openers(protocol, openers);
  const NameTable<Role>& roles = protocol.protocol().names().roles;
  NamedCallers result;
  bool invites = false;
  for (const auto& [call, invitations] : calls) {
    invites = invites || !invitations->invited.empty();
    const Role opener = openers[protocol.callee(call)];
    if (opener == Role::None || opener == invitations->caller || !result.other_caller.empty())
      continue;
    result.other_caller = fmt::format(
        "{}: '{}' makes this call, but in a global type it is made by '{}', who sends the first "
        "message of '{}'",
        place_of(program, invitations->statement), roles[invitations->caller], roles[opener],
        protocol.protocol().name_of(protocol.callee(call)));
  }
  if (invites || !result.other_caller.empty())
    result.spelled_out = InvitationWriter(protocol, openers).write(calls);
  return result;
}

}  // namespace lc::scribble
