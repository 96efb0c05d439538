// A channel never fills if it has room for all that a whole run puts into it. That is the most
// sends on any path of its sender's machine, times the most openings of its declaration. Both come
// from the roles' machines, so they hold whether or not the roles keep to the protocol.

#include "formats/writing/running_system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <numeric>

#include "base/support/components.hpp"
#include "core/syntax/call_groups.hpp"
#include "core/syntax/spelling.hpp"
#include "roles/projection/projectability.hpp"

namespace lc {
namespace {

/// SPIN's limit on processes, and on channels.
constexpr std::size_t kMostInSpin = 255;
/// Stands for any greater count, and for a loop's. A state of SPIN's holds every slot of every
/// channel.
constexpr std::uint64_t kCountless = 10'001;

std::uint64_t capped(std::uint64_t count) { return std::min(count, kCountless); }

std::uint64_t most_sends(const RoleMachine& machine, Role receiver) {
  std::vector<Arc> arcs;
  for (const LocalState state : machine.states.ids()) {
    for (const RoleMachine::Move& move : machine.moves_of(state))
      arcs.emplace_back(ordinal(state), ordinal(move.next));
  }
  const std::vector<std::uint32_t> components = strong_components(machine.states.size(), arcs);
  std::vector<std::size_t> order(arcs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t move) { return components[arcs[move].first]; });
  std::vector<std::uint64_t> most(machine.states.size());
  for (const std::size_t move : order) {
    const std::uint32_t from = components[arcs[move].first];
    const std::uint32_t to = components[arcs[move].second];
    assert(ordinal(machine.moves[move].next) == arcs[move].second && to <= from);
    const bool sends = machine.moves[move].duty == Duty{Duty::Type::Send, receiver};
    if (sends && from == to) return kCountless;
    most[from] = std::max(most[from], capped(most[to] + (sends ? 1 : 0)));
  }
  return most[components.front()];
}

class SystemBuilder {
 public:
  SystemBuilder(const Graph& input, std::optional<std::uint32_t> room, std::uint64_t bound)
      : input_(input), room_(room), bound_(bound) {}

  Result<RunningSystem> build() {
    system_.is_projectable = Projection(bound_).decide(input_) == Projectability::Projectable;
    find_openers(input_, system_.openers);
    system_.invited.resize(system_.openers.size());
    for (const DeclId decl : system_.openers.ids()) {
      if (const Result<void> added = input_.is_reachable(decl) ? add_session(decl) : Result<void>();
          !added)
        return pass_on(added);
    }
    list_traffic();
    // Projectable roles go through their sessions in one order, and empty each queue before they
    // leave.
    if (channel_count() > kMostInSpin && system_.is_projectable && !has_optional_roles_) {
      system_.shares_queues = true;
      list_traffic();
    }
    if (channel_count() > kMostInSpin) {
      return bad_input(fmt::format(
          "SPIN has at most {} channels, and this protocol needs {}: one for each pair of roles "
          "that talk{}, and a mailbox for each invited role",
          kMostInSpin, channel_count(), system_.shares_queues ? "" : " in each session"));
    }
    count_openings();
    size_channels();
    return std::move(system_);
  }

 private:
  std::size_t channel_count() const { return system_.queues.size() + system_.mailboxes.size(); }

  Result<void> add_session(DeclId decl) {
    projector_.prepare(session_of(input_, system_.openers, decl));
    for (const Role role : projector_.roles()) {
      RoleMachine& machine = system_.roles[role][decl];
      if (system_.roles.size() > kMostInSpin)
        return bad_input(fmt::format(
            "SPIN runs at most {} processes, and this protocol has more roles", kMostInSpin));
      if (!projector_.build(role, bound_, machine))
        return bad_input(
            fmt::format("role {} has too many states for a model; --max-states raises the bound",
                        spell_name(input_.terms().names().roles[role])));
      has_optional_roles_ =
          has_optional_roles_ || std::ranges::any_of(machine.states, may_be_left_out);
      if (role == system_.openers[decl]) continue;
      system_.invited[decl].push_back(role);
      system_.mailboxes[role];
    }
    return {};
  }

  void list_traffic() {
    system_.queues.clear();
    for (const auto& [role, sessions] : system_.roles) {
      for (const auto& [decl, machine] : sessions) {
        for (const RoleMachine::Move& move : machine.moves) {
          if (move.duty.type != Duty::Type::Send) continue;
          system_.queues[system_.queue(decl, role, move.duty.peer)];
          system_.messages.emplace(move.message.label, move.message.sort);
        }
      }
    }
  }

  // Projectable roles open one session after another. Others may open several from one session.
  void count_openings() {
    const NamedTerms& terms = input_.terms();
    CallGroups groups;
    groups.find(input_);
    openings_.assign(system_.openers.size(), 0);
    openings_[DeclId::Entry] = 1;
    std::map<DeclId, std::set<DeclId>> callees;
    for (const NodeId jump : input_.jumps()) {
      if (!terms[jump].is(Kind::Call)) continue;
      const DeclId caller = terms.declaration_of(jump);
      callees[caller].insert(input_.callee(jump));
      if (input_.is_reachable(caller) && groups.are_together(caller, input_.callee(jump)))
        openings_[caller] = kCountless;
    }
    for (auto caller = groups.callees_first().rbegin(); caller != groups.callees_first().rend();
         ++caller) {
      for (const DeclId callee : callees[*caller]) {
        openings_[callee] = system_.is_projectable ? std::max(openings_[callee], openings_[*caller])
                                                   : capped(openings_[callee] + openings_[*caller]);
      }
    }
  }

  RunningSystem::Channel channel_for(std::uint64_t traffic) const {
    if (traffic >= kCountless) return {room_.value_or(kDefaultQueue), true};
    return {std::max(room_.value_or(1), static_cast<std::uint32_t>(traffic)), false};
  }

  void size_channels() {
    std::map<RunningSystem::Queue, std::uint64_t> sends;
    std::map<Role, std::uint64_t> invitations;
    for (const auto& [role, sessions] : system_.roles) {
      for (const auto& [decl, machine] : sessions) {
        if (role != system_.openers[decl]) invitations[role] += openings_[decl];
        std::set<Role> receivers;
        for (const RoleMachine::Move& move : machine.moves) {
          if (move.duty.type == Duty::Type::Send) receivers.insert(move.duty.peer);
        }
        for (const Role receiver : receivers)
          sends[system_.queue(decl, role, receiver)] +=
              most_sends(machine, receiver) * openings_[decl];
      }
    }
    for (auto& [queue, channel] : system_.queues) channel = channel_for(sends[queue]);
    // Only where a role may leave a session early can a message wait for a later one of its kind.
    // No role lags further behind than its mailbox holds.
    const bool needs_rounds =
        (!system_.is_projectable || has_optional_roles_) && std::ranges::max(openings_) > 1;
    for (auto& [role, channel] : system_.mailboxes) {
      channel = channel_for(invitations[role]);
      if (needs_rounds) system_.rounds = std::max(system_.rounds, channel.room + 2);
    }
  }

  const Graph& input_;
  std::optional<std::uint32_t> room_;
  std::uint64_t bound_;
  Projector projector_;
  RunningSystem system_;
  bool has_optional_roles_ = false;
  IdMap<DeclId, std::uint64_t> openings_;
};

}  // namespace

Result<RunningSystem> running_system(const Graph& input, std::optional<std::uint32_t> room,
                                     std::optional<std::uint64_t> max_states) {
  return SystemBuilder(input, room, max_states.value_or(kDefaultProjectionBound)).build();
}

}  // namespace lc
