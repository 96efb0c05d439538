#include "formats/writing/promela_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "base/support/wording.hpp"
#include "core/syntax/action.hpp"
#include "core/syntax/spelling.hpp"
#include "formats/writing/running_system.hpp"

namespace lc {
namespace {

std::string promela_comment(std::string text) {
  for (std::size_t at = text.find('*'); at != std::string::npos; at = text.find('*', at))
    text.replace(at, 1, "\\u{2a}");
  return "/* " + text + " */";
}

/// Identifiers that stay close to the user's names. Each has a prefix, so none is a keyword of
/// Promela or C.
class Identifiers {
 public:
  std::string make(std::string_view prefix, std::string_view name) {
    constexpr std::size_t kLongest = 60;
    std::string identifier(prefix);
    for (const char byte : name.substr(0, kLongest))
      identifier += is_ascii_name_character(byte) && byte != '\'' ? byte : '_';
    while (!taken_.insert(identifier).second) identifier += fmt::format("_{}", taken_.size());
    return identifier;
  }

 private:
  std::set<std::string> taken_;
};

class PromelaPrinter {
 public:
  PromelaPrinter(const Graph& input, RunningSystem system)
      : protocol_(input.terms()), names_(protocol_.names()), system_(std::move(system)) {}

  std::string print() {
    line(
        "/* Promela, written by lightcheck. A process for each role; a FIFO channel for each pair "
        "of");
    line(
        "   roles in each session; a mailbox of invitations for each role. To look for stuck "
        "roles:");
    line("   spin -a FILE && cc -o pan pan.c && ./pan -q */\n");
    declare_values();
    declare_channels();
    find_polled_queues();
    for (const auto& [role, sessions] : system_.roles) print_role(role, sessions);
    if (system_.roles.empty()) line("init { skip }");
    return std::move(text_);
  }

 private:
  struct Channel {
    std::string name;
    Role receiver;
    std::set<Role> senders{};
    /// A sender that finds it full says so, and does not wait.
    bool is_watched = false;
    bool can_fill = false;
    /// Its receiver asks whether it is empty.
    bool is_polled = false;
  };

  void line(std::string_view text) { text_.append(text).append(1, '\n'); }
  std::string spelled(Role role) const { return spell_name(names_.roles[role]); }
  std::string_view round_type() const { return system_.rounds <= kLongestQueue ? "byte" : "short"; }
  std::string_view with_round(std::string_view field) const {
    return system_.rounds > 0 ? field : "";
  }

  void declare_values() {
    constexpr std::size_t kMostMtypes = 255;
    std::vector<std::string> values;
    values.reserve(system_.messages.size());
    for (const auto& message : system_.messages)
      values.push_back(messages_[message] = identifiers_.make("m_", names_.labels[message.first]));
    for (const DeclId decl : system_.invited.ids()) {
      sessions_.push_back(identifiers_.make("s_", protocol_.name_of(decl)));
      if (!system_.invited[decl].empty()) values.push_back(sessions_.back());
    }
    has_mtypes_ = values.size() <= kMostMtypes;
    if (has_mtypes_ && !values.empty())
      line(fmt::format("mtype = {{ {} }};\n", joined(values, ", ")));
    for (std::size_t k = 0; !has_mtypes_ && k < values.size(); ++k)
      line(fmt::format("#define {} {}", values[k], k + 1));
  }

  Channel declare(std::string name, Role receiver, RunningSystem::Channel size) {
    line(fmt::format("chan {} = [{}] of {{ {}{}{} }};", name, size.room,
                     has_mtypes_ ? "mtype" : "int", with_round(", "), with_round(round_type())));
    state_bytes_ += 16 + std::size_t{size.room} * (has_mtypes_ ? 4 : 8);
    if (size.can_fill) bound_ = size.room;
    return {std::move(name), receiver, {}, size.can_fill && !system_.is_projectable, size.can_fill};
  }

  void declare_channels() {
    for (const auto& [queue, size] : system_.queues) {
      const auto [decl, sender, receiver] = queue;
      const std::string session = system_.shares_queues ? "" : protocol_.name_of(decl) + '_';
      const std::string name = identifiers_.make(
          "q_", fmt::format("{}{}_to_{}", session, names_.roles[sender], names_.roles[receiver]));
      (queues_[queue] = declare(name, receiver, size)).senders = {sender};
    }
    for (const auto& [role, size] : system_.mailboxes)
      mailboxes_[role] = declare(identifiers_.make("inbox_", names_.roles[role]), role, size);
    for (const DeclId decl : system_.invited.ids()) {
      for (const Role role : system_.invited[decl])
        mailboxes_[role].senders.insert(system_.openers[decl]);
    }
    if (bound_) {
      line(fmt::format("/* bound: room for {} in each channel that a loop feeds; {} */",
                       count_of(*bound_, "message"),
                       system_.is_projectable ? "a sender waits for room"
                                              : "an assertion fails if that is too little"));
    }
    // pan's state has room for 1,024 bytes unless it is compiled with more.
    const std::size_t bytes = state_bytes_ + 16 * system_.roles.size() +
                              (system_.rounds > 0 ? 2 * sessions_.size() : 0) + 64;
    constexpr std::size_t kUsualState = 1024;
    if (bytes > kUsualState)
      line(fmt::format("\nc_decl {{\n\\#undef VECTORSZ\n\\#define VECTORSZ {}\n}}", bytes));
  }

  // SPIN only explores one order of steps on channels that it knows a process to have for itself.
  // It forbids that claim for one that is asked whether it is full or empty, or what it holds.
  void claim(const Channel& channel) {
    if (channel.is_watched || channel.is_polled) return;
    if (channel.receiver == role_) line(fmt::format("  xr {};", channel.name));
    if (channel.senders == std::set{role_}) line(fmt::format("  xs {};", channel.name));
  }

  void find_polled_queues() {
    for (const auto& [role, sessions] : system_.roles) {
      for (const auto& [decl, machine] : sessions) {
        for (const LocalState state : machine.states.ids()) {
          if (!may_be_left_out(machine.states[state])) continue;
          for (const RoleMachine::Move& move : machine.moves_of(state))
            queues_.at(system_.queue(decl, move.duty.peer, role)).is_polled = true;
        }
      }
    }
  }

  void print_role(Role role, const std::map<DeclId, RoleMachine>& sessions) {
    role_ = role;
    machines_ = &sessions;
    watches_room_ = false;
    line(fmt::format("\nactive proctype {}() {{ {}", identifiers_.make("role_", names_.roles[role]),
                     promela_comment("role " + spelled(role))));
    for (const auto& [queue, channel] : queues_) claim(channel);
    for (const auto& [owner, channel] : mailboxes_) claim(channel);
    if (system_.rounds > 0) line(fmt::format("  {} round_now;", round_type()));
    for (const auto& [decl, machine] : sessions) {
      if (system_.rounds > 0 && system_.openers[decl] == role)
        line(fmt::format("  {} rounds_{};", round_type(), sessions_[decl]));
    }
    if (bound_ && !system_.is_projectable) line("  bit idling;");
    line("  " + (system_.openers[DeclId::Entry] == role ? opening(DeclId::Entry)
                                                        : "goto end_between_sessions;"));
    for (const auto& [decl, machine] : sessions) {
      for (const LocalState state : machine.states.ids()) print_state(decl, state);
    }
    // It goes on moving, so that no state from here on counts as stuck.
    if (watches_room_) line("out_of_room:\n  assert(false);\n  do :: idling = !idling od;");
    line("end_between_sessions:");
    print_options(invitations());
    line("}");
  }

  std::vector<std::string> invitations() {
    std::vector<std::string> options;
    for (const auto& [decl, machine] : *machines_) {
      if (system_.openers[decl] == role_) continue;
      options.push_back(
          fmt::format("{} ? {}{} -> goto {}; {}", mailboxes_.at(role_).name, sessions_[decl],
                      with_round(", round_now"), label(decl, LocalState::Initial),
                      promela_comment("join " + spell_name(protocol_.name_of(decl)))));
    }
    return options;
  }

  std::string label(DeclId decl, LocalState state) {
    const RoleMachine::State& target = machines_->at(decl).states[state];
    if (target.move_count == 0) return "end_between_sessions";
    std::string& name = labels_[{decl, state}];
    if (name.empty())
      name = identifiers_.make(sessions_[decl] + '_', std::to_string(ordinal(state)));
    // SPIN lets a process stop at a label that starts with `end`.
    return may_be_left_out(target) ? "end_" + name : name;
  }

  void print_state(DeclId decl, LocalState id) {
    const RoleMachine& machine = machines_->at(decl);
    const RoleMachine::State& state = machine.states[id];
    if (state.move_count == 0) return;
    std::vector<std::string> options;
    std::set<std::string> escapes;
    std::string nothing_came;
    const auto watch = [&](const Channel& channel) {
      if (channel.is_watched)
        escapes.insert(fmt::format("full({}) -> goto out_of_room;", channel.name));
    };
    for (const RoleMachine::Move& move : machine.moves_of(id)) {
      options.push_back(move.duty.has_message() ? message(decl, move) : opening(move.duty.opened));
      if (move.duty.type == Duty::Type::Receive) {
        const std::string& queue = queues_.at(system_.queue(decl, move.duty.peer, role_)).name;
        nothing_came += system_.rounds > 0
                            ? fmt::format(" && !({} ? [{}, eval(round_now)])", queue,
                                          messages_.at({move.message.label, move.message.sort}))
                            : fmt::format(" && empty({})", queue);
      } else if (move.duty.type == Duty::Type::Send) {
        watch(queues_.at(system_.queue(decl, role_, move.duty.peer)));
      } else {
        for (const Role role : system_.invited[move.duty.opened]) watch(mailboxes_.at(role));
      }
    }
    if (state.may_be_done && nothing_came.empty())
      options.push_back("true -> goto end_between_sessions; " +
                        promela_comment("leave " + spell_name(protocol_.name_of(decl))));
    if (may_be_left_out(state) && mailboxes_.contains(role_))
      options.push_back(fmt::format("nempty({}){} -> goto end_between_sessions;",
                                    mailboxes_.at(role_).name, nothing_came));
    options.insert(options.end(), escapes.begin(), escapes.end());
    watches_room_ = watches_room_ || !escapes.empty();
    line(label(decl, id) + ':');
    print_options(options);
  }

  void print_options(const std::vector<std::string>& options) {
    if (options.size() <= 1) return line("  " + (options.empty() ? "skip" : options.front()));
    line(fmt::format("  if\n  :: {}\n  fi;", joined(options, "\n  :: ")));
  }

  std::string message(DeclId decl, const RoleMachine::Move& move) {
    const bool sends = move.duty.type == Duty::Type::Send;
    const Role sender = sends ? role_ : move.duty.peer;
    const Role receiver = sends ? move.duty.peer : role_;
    return fmt::format(
        "{} {} {}{} -> goto {}; {}", queues_.at(system_.queue(decl, sender, receiver)).name,
        sends ? '!' : '?', messages_.at({move.message.label, move.message.sort}),
        with_round(sends ? ", round_now" : ", eval(round_now)"), label(decl, move.next),
        promela_comment(fmt::format("{} {} -> {} : {}", sends ? "send" : "receive", spelled(sender),
                                    spelled(receiver), spell_message(names_, move.message))));
  }

  // In one step, so that all roles find any two invitations in the same order.
  std::string opening(DeclId decl) {
    std::string room;
    std::string steps;
    if (system_.rounds > 0)
      steps = fmt::format("; rounds_{0} = (rounds_{0} + 1) % {1}; round_now = rounds_{0}",
                          sessions_[decl], system_.rounds);
    for (const Role role : system_.invited[decl]) {
      const Channel& mailbox = mailboxes_.at(role);
      if (mailbox.can_fill)
        room += fmt::format("{}nfull({})", room.empty() ? "" : " && ", mailbox.name);
      steps += fmt::format("; {} ! {}{}", mailbox.name, sessions_[decl], with_round(", round_now"));
    }
    return fmt::format("atomic {{ {}{} }} -> goto {}; {}", room.empty() ? "true" : room, steps,
                       label(decl, LocalState::Initial),
                       promela_comment("open " + spell_name(protocol_.name_of(decl))));
  }

  const NamedTerms& protocol_;
  const Vocabulary& names_;
  RunningSystem system_;
  Identifiers identifiers_;
  bool has_mtypes_ = true;
  std::map<std::pair<Label, Sort>, std::string> messages_;
  IdMap<DeclId, std::string> sessions_;
  std::map<std::pair<DeclId, LocalState>, std::string> labels_;
  std::map<RunningSystem::Queue, Channel> queues_;
  std::map<Role, Channel> mailboxes_;
  /// The room of the channels that can fill, if there are any.
  std::optional<std::uint32_t> bound_;
  std::size_t state_bytes_ = 0;
  /// The role being written, its behaviour, and whether it may find a watched channel full.
  Role role_ = Role::None;
  const std::map<DeclId, RoleMachine>* machines_ = nullptr;
  bool watches_room_ = false;
  std::string text_;
};

}  // namespace

Result<std::string> to_promela(const Graph& input, std::optional<std::uint32_t> room,
                               std::optional<std::uint64_t> max_states) {
  Result<RunningSystem> system = running_system(input, room, max_states);
  if (!system) return pass_on(system);
  return PromelaPrinter(input, std::move(*system)).print();
}

}  // namespace lc
