// The projector's subset construction, except that a set whose duties disagree is no failure: the
// role may do any of them.

#include "projection/role_machine.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace lc {
namespace {

class MachineBuilder {
 public:
  MachineBuilder(const Session& session, SetGatherer& gatherer, Role role)
      : session_(session), gatherer_(gatherer), role_(role) {}

  std::optional<RoleMachine> build(std::uint64_t bound) {
    gatherer_.select(role_);
    state_at({session_.root});
    for (std::size_t next = 0; next < sets_.size(); ++next) {
      if (gatherer_.visits() > bound) return std::nullopt;
      RoleMachine::State state = describe(PointSet(sets_[next]));
      machine_.states.push_back(std::move(state));
    }
    return std::move(machine_);
  }

 private:
  LocalState state_at(const std::vector<NodeId>& starts) {
    gatherer_.gather_ahead(starts);
    gatherer_.follow_jumps();
    PointSet& set = gatherer_.set();
    std::ranges::sort(set.members);
    const auto [entry, is_new] = ids_.try_emplace({set.members, set.finished_at != NodeId::None},
                                                  id_at<LocalState>(sets_.size()));
    if (is_new) sets_.push_back(set);
    return entry->second;
  }

  RoleMachine::State describe(const PointSet& set) {
    const Terms& terms = *session_.terms;
    RoleMachine::State state;
    std::map<std::tuple<Duty::Type, Role, DeclId, Label, Sort>, std::size_t> positions;
    std::vector<std::vector<NodeId>> starts;
    const auto add = [&](Duty duty, Message message, NodeId start) {
      const auto [entry, is_new] = positions.try_emplace(
          {duty.type, duty.peer, duty.opened, message.label, message.sort}, starts.size());
      if (is_new) state.moves.push_back({duty, message});
      starts.resize(state.moves.size());
      starts[entry->second].push_back(start);
    };
    bool receives = false;
    bool only_accepts = true;
    for (const NodeId member : set.members) {
      const Duty duty = duty_at(session_, member, role_);
      receives = receives || duty.type == Duty::Type::Receive;
      only_accepts =
          only_accepts && duty.type == Duty::Type::Receive && terms[member].is_connection();
      if (duty.type == Duty::Type::Open) add(duty, {}, member);
      for (const NodeId branch : terms.children(member)) add(duty, terms[branch].message(), branch);
    }
    for (std::size_t k = 0; k < state.moves.size(); ++k) {
      if (state.moves[k].duty.type != Duty::Type::Open) state.moves[k].next = state_at(starts[k]);
    }
    state.may_leave = set.finished_at != NodeId::None && !receives;
    state.may_be_left_out = set.finished_at != NodeId::None && receives && only_accepts;
    return state;
  }

  const Session& session_;
  SetGatherer& gatherer_;
  Role role_;
  RoleMachine machine_;
  std::vector<PointSet> sets_;
  std::map<std::pair<std::vector<NodeId>, bool>, LocalState> ids_;
};

}  // namespace

std::optional<RoleMachine> build_role_machine(const Session& session, SetGatherer& gatherer,
                                              Role role, std::uint64_t bound) {
  return MachineBuilder(session, gatherer, role).build(bound);
}

}  // namespace lc
