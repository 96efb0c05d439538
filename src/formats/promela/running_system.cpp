#include "formats/promela/running_system.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "projection/projectability.hpp"
#include "syntax/spelling.hpp"

namespace lc {
namespace {

/// Both of processes and of channels.
constexpr std::size_t kMostInSpin = 255;

Result<void> add_session(const Analysed& input, DeclId decl, std::uint64_t bound,
                         RunningSystem& system) {
  constexpr std::uint64_t kVisitsPerNode = 16;
  const Session session = session_of(input, system.openers, decl);
  SetGatherer gatherer;
  gatherer.prepare(session);
  for (const Role role : gatherer.roles()) {
    std::optional<RoleMachine> machine = build_role_machine(
        session, gatherer, role, std::max(bound, bound + kVisitsPerNode * gatherer.node_count()));
    if (!machine) {
      return bad_input(
          fmt::format("role {} has too many states for a model; --max-states raises the bound",
                      spell_name(input.protocol().names().roles[role])));
    }
    system.roles[role].emplace(decl, std::move(*machine));
    if (system.roles.size() > kMostInSpin)
      return bad_input(fmt::format(
          "SPIN runs at most {} processes, and this protocol has more roles", kMostInSpin));
    if (role == system.openers[decl]) continue;
    system.invited[decl].push_back(role);
    system.mailboxes.insert(role);
  }
  return {};
}

void list_traffic(const Analysed& input, RunningSystem& system) {
  const Protocol& protocol = input.protocol();
  system.queues.clear();
  for (DeclId decl = DeclId::Entry; decl < protocol.declarations().limit(); ++decl) {
    for (NodeId at = protocol.root(decl);
         input.is_reachable(decl) && at < protocol.end_of(protocol.root(decl)); ++at) {
      if (!protocol[at].is(Kind::Interaction)) continue;
      system.queues.insert(system.queue(decl, protocol[at].sender(), protocol[at].receiver()));
      for (const NodeId branch : protocol.children(at))
        system.messages.emplace(protocol[branch].message().label, protocol[branch].message().sort);
    }
  }
}

}  // namespace

Result<RunningSystem> running_system(const Analysed& input,
                                     std::optional<std::uint64_t> max_states) {
  const std::uint64_t bound = max_states.value_or(kDefaultProjectionBound);
  const bool is_projectable = Projection(bound).decide(input) == Projectability::Projectable;
  RunningSystem system;
  find_openers(input, system.openers);
  system.invited.resize(system.openers.size());
  for (DeclId decl = DeclId::Entry; decl < system.openers.limit(); ++decl) {
    if (!input.is_reachable(decl)) continue;
    if (const Result<void> added = add_session(input, decl, bound, system); !added)
      return pass_on(added);
    // Only in an unprojectable protocol can a session leave a message behind for the next.
    system.counts_rounds = system.counts_rounds || (!is_projectable && input.is_looping(decl));
  }
  list_traffic(input, system);
  const auto channels = [&] { return system.queues.size() + system.mailboxes.size(); };
  // Projectable roles go through their sessions in one order, and empty each queue before they
  // leave.
  if (channels() > kMostInSpin && is_projectable) {
    system.shares_queues = true;
    list_traffic(input, system);
  }
  if (channels() <= kMostInSpin) return system;
  return bad_input(
      fmt::format("SPIN has at most {} channels, and this protocol needs {}: one for each pair of "
                  "roles that talk{}, and a mailbox for each invited role",
                  kMostInSpin, channels(), is_projectable ? "" : " in each session"));
}

}  // namespace lc
