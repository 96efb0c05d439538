#include "projection/local_type.hpp"

#include "syntax/action.hpp"
#include "syntax/spelling.hpp"

namespace lc {
namespace {

class LocalTypeSpeller {
 public:
  LocalTypeSpeller(const LocalType& type, const Protocol& protocol)
      : type_(type), protocol_(protocol) {
    for (const LocalType::State& state : type.states) {
      if (state.alias_of) numbers_.emplace(*state.alias_of, 0);
    }
  }

  std::string spell() {
    refer_to(LocalState::Initial);
    finish_open_states();
    for (std::size_t next = 0; next < named_.size(); ++next) {
      text_ += (next == 0 ? " where X" : "; X") + std::to_string(next + 1) + " = ";
      begin_state(named_[next]);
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
    state = type_.states[state].alias_of.value_or(state);
    if (type_.states[state].move_count == 0 || !numbers_.contains(state)) {
      begin_state(state);
      return;
    }
    if (numbers_[state] == 0) {
      named_.push_back(state);
      numbers_[state] = named_.size();
    }
    text_ += 'X' + std::to_string(numbers_[state]);
  }

  void begin_state(LocalState state) {
    const Duty& duty = type_.states[state].duty;
    if (duty.type == Duty::Type::Nothing) {
      text_ += "end";
    } else if (duty.type == Duty::Type::Open) {
      text_ += "open " + spell_name(protocol_.name_of(duty.opened));
    } else {
      text_ += spell_name(protocol_.names().roles[duty.peer]);
      text_ += duty.type == Duty::Type::Send ? " ! " : " ? ";
      open_.push_back({state, 0});
    }
  }

  void finish_open_states() {
    while (!open_.empty()) {
      const LocalType::State& state = type_.states[open_.back().state];
      const std::size_t position = open_.back().next_move++;
      if (position == state.move_count) {
        if (state.move_count > 1) text_ += " }";
        open_.pop_back();
        continue;
      }
      if (state.move_count > 1) text_ += position == 0 ? "{ " : ", ";
      const auto target = id_at<LocalState>(ordinal(state.first_move) + position);
      text_.append(spell_message(protocol_.names(), type_.states[target].incoming)).append(". ");
      refer_to(target);
    }
  }

  const LocalType& type_;
  const Protocol& protocol_;
  /// The states that are reached in two ways, with their numbers once they have one.
  IntegerMap<LocalState, std::size_t> numbers_;
  std::vector<LocalState> named_;
  std::vector<Open> open_;
  std::string text_;
};

}  // namespace

std::string spell_local_type(const LocalType& type, const Protocol& protocol) {
  return LocalTypeSpeller(type, protocol).spell();
}

}  // namespace lc
