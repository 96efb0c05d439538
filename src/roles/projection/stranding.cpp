#include "roles/projection/stranding.hpp"

#include <fmt/format.h>
#include <tsl/robin_set.h>

#include "base/support/wording.hpp"
#include "core/syntax/spelling.hpp"

namespace lc {
namespace {

/// A shortest trace to `goal` on which the role's own messages are `labels`.
Trace trace_to(const NamedTerms& protocol, const Session& session, Role role,
               const std::vector<std::pair<Role, Label>>& labels, NodeId goal) {
  struct Visit {
    NodeId point;
    std::uint32_t labels_seen;
    std::size_t parent;
  };
  std::vector<Visit> visits{{session.root, 0, 0}};
  tsl::robin_set<std::uint64_t, IntegerHash> expanded;
  std::size_t at = 0;
  for (; visits.at(at).point != goal || visits[at].labels_seen != labels.size(); ++at) {
    const auto [point, seen, parent] = visits[at];
    if (!expanded.insert(pack(ordinal(point), seen)).second) continue;
    if (const NodeId target = session.jump_target(point); target != NodeId::None)
      visits.push_back({target, seen, at});
    for (const NodeId child : protocol.children(point)) {
      if (!session.is_own(point, role) || protocol[point].is(Kind::Fork)) {
        visits.push_back({child, seen, at});
      } else if (seen < labels.size() &&
                 labels[seen] == std::pair(duty_at(session, point, role).peer,
                                           protocol[child].message().label)) {
        visits.push_back({child, seen + 1, at});
      }
    }
  }
  Trace trace;
  // Another role's branch of a choice among receivers only differs from the rest by its message.
  if (at != 0 && protocol[visits[visits[at].parent].point].is(Kind::Fork) &&
      !session.is_own(goal, role))
    trace.push_back(spell_signal(protocol, goal));
  for (; at != 0; at = visits[at].parent) {
    const NodeId from = visits[visits[at].parent].point;
    if (protocol[from].is(Kind::Interaction)) {
      trace.push_back(spell_action(protocol, from, visits[at].point));
    }
  }
  std::ranges::reverse(trace);
  return trace;
}

}  // namespace

std::string duty_in_words(const NamedTerms& protocol, NodeId point, const Duty& duty) {
  if (duty.type == Duty::Type::Nothing) return "do nothing more";
  if (duty.type == Duty::Type::Open) return "open " + spell_name(protocol.name_of(duty.opened));
  const bool sends = duty.type == Duty::Type::Send;
  std::vector<std::string> alternatives;
  for (const NodeId interaction : protocol.interactions_at(point)) {
    std::vector<std::string> messages;
    for (const NodeId branch : protocol.children(interaction))
      messages.push_back(spell_message(protocol.names(), protocol[branch].message()));
    const Role peer = sends ? protocol[interaction].receiver() : duty.peer;
    alternatives.push_back(fmt::format("{} {} {}", joined(messages, " or "), sends ? "to" : "from",
                                       spell_name(protocol.names().roles[peer])));
  }
  return fmt::format("{} {}", sends ? "send" : "receive", joined(alternatives, ", or "));
}

Stranding explain_conflict(const NamedTerms& protocol, const Session& session, Role role,
                           const Projector::Conflict& conflict) {
  const auto case_at = [&](NodeId point) {
    const Duty duty = duty_at(session, point, role);
    return Stranding::Case{trace_to(protocol, session, role, conflict.messages, point),
                           duty_in_words(protocol, point, duty), duty.type};
  };
  return {protocol.names().roles[role],
          protocol.name_of(protocol.declaration_of(session.root)),
          {case_at(conflict.first), case_at(conflict.second)},
          conflict.cause == Projector::Cause::Overtaking
              ? "it is not waiting for that connect, so it takes its next invitation as a sign "
                "that none will come; but that invitation could overtake the connect"
              : ""};
}

std::string describe(const Stranding& stranding, std::string_view indent) {
  std::string text = fmt::format("{}in {}, role {} cannot tell these two traces apart:\n", indent,
                                 spell_name(stranding.declaration), spell_name(stranding.role));
  for (const Stranding::Case& each : stranding.cases) {
    text += fmt::format("{0}  after {1}\n{0}    it must {2}\n", indent, spell_trace(each.trace),
                        each.duty);
  }
  return stranding.remark.empty() ? text
                                  : fmt::format("{}{}  {}\n", text, indent, stranding.remark);
}

}  // namespace lc
