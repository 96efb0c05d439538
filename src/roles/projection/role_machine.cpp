
#include "roles/projection/role_machine.hpp"

#include "core/syntax/action.hpp"
#include "core/syntax/spelling.hpp"

namespace lc {
namespace {

class LocalTypeSpeller {
 public:
  LocalTypeSpeller(const RoleMachine& machine, const NamedTerms& protocol)
      : machine_(machine), protocol_(protocol), ways_in_(machine.states.size()) {
    ++ways_in_[LocalState::Initial];
    for (const RoleMachine::Move& move : machine.moves) ++ways_in_[move.next];
  }

  std::string spell() {
    refer_to(LocalState::Initial);
    finish_open_states();
    for (std::size_t next = 0; next < named_.size(); ++next) {
      text_ += (next == 0 ? " where X" : "; X") + std::to_string(next + 1) + " = ";
      open_.push_back({named_[next], 0});
      finish_open_states();
    }
    return std::move(text_);
  }

 private:
  struct Open {
    LocalState state;
    std::size_t next_move;
  };

  void refer_to(LocalState state) {
    const std::span<const RoleMachine::Move> moves = machine_.moves_of(state);
    if (moves.empty()) {
      text_ += "end";
    } else if (!moves.front().duty.has_message()) {
      text_ += "open " + spell_name(protocol_.name_of(moves.front().duty.opened));
    } else if (ways_in_[state] == 1) {
      open_.push_back({state, 0});
    } else {
      const auto [entry, is_new] = numbers_.try_emplace(state, named_.size() + 1);
      if (is_new) named_.push_back(state);
      text_ += 'X' + std::to_string(entry->second);
    }
  }

  void spell_peer(const Duty& duty) {
    text_.append(spell_name(protocol_.names().roles[duty.peer]))
        .append(duty.type == Duty::Type::Send ? " ! " : " ? ");
  }

  void finish_open_states() {
    while (!open_.empty()) {
      const std::span<const RoleMachine::Move> moves = machine_.moves_of(open_.back().state);
      const std::size_t position = open_.back().next_move++;
      if (position == moves.size()) {
        if (moves.size() > 1) text_ += " }";
        open_.pop_back();
        continue;
      }
      // The moves of a choice among receivers are grouped by those.
      const bool has_one_peer = moves.front().duty == moves.back().duty;
      if (has_one_peer && position == 0) spell_peer(moves.front().duty);
      if (moves.size() > 1) text_ += position == 0 ? "{ " : ", ";
      if (!has_one_peer) spell_peer(moves[position].duty);
      text_.append(spell_message(protocol_.names(), moves[position].message)).append(". ");
      refer_to(moves[position].next);
    }
  }

  const RoleMachine& machine_;
  const NamedTerms& protocol_;
  IdMap<LocalState, std::uint32_t> ways_in_;
  IntegerMap<LocalState, std::size_t> numbers_;
  std::vector<LocalState> named_;
  std::vector<Open> open_;
  std::string text_;
};

}  // namespace

std::string spell_local_type(const RoleMachine& machine, const NamedTerms& protocol) {
  return LocalTypeSpeller(machine, protocol).spell();
}

}  // namespace lc
