#include "formats/promela/promela_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "formats/promela/running_system.hpp"
#include "syntax/action.hpp"
#include "syntax/spelling.hpp"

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
  PromelaPrinter(const Analysed& input, RunningSystem system, std::uint32_t queue)
      : protocol_(input.protocol()),
        names_(protocol_.names()),
        system_(std::move(system)),
        queue_(queue) {}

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
    for (const auto& [role, sessions] : system_.roles) print_role(role, sessions);
    if (system_.roles.empty()) line("init { skip }");
    return std::move(text_);
  }

 private:
  void line(std::string_view text) { text_.append(text).append(1, '\n'); }
  std::string spelled(Role role) const { return spell_name(names_.roles[role]); }

  void declare_values() {
    constexpr std::size_t kMostMtypes = 255;
    std::vector<std::string> values;
    values.reserve(system_.messages.size());
    for (const auto& message : system_.messages)
      values.push_back(messages_[message] = identifiers_.make("m_", names_.labels[message.first]));
    for (DeclId decl = DeclId::Entry; decl < system_.invited.limit(); ++decl) {
      sessions_.push_back(identifiers_.make("s_", protocol_.name_of(decl)));
      if (!system_.invited[decl].empty()) values.push_back(sessions_.back());
    }
    has_mtypes_ = values.size() <= kMostMtypes;
    if (has_mtypes_ && !values.empty())
      line(fmt::format("mtype = {{ {} }};\n", fmt::join(values, ", ")));
    for (std::size_t k = 0; !has_mtypes_ && k < values.size(); ++k)
      line(fmt::format("#define {} {}", values[k], k + 1));
  }

  void declare_channels() {
    const std::string type =
        fmt::format("[{}] of {{ {}{} }};", queue_, has_mtypes_ ? "mtype" : "int",
                    system_.counts_rounds ? ", byte" : "");
    for (const RunningSystem::Queue& queue : system_.queues) {
      const auto [decl, sender, receiver] = queue;
      const std::string session = system_.shares_queues ? "" : protocol_.name_of(decl) + '_';
      queues_[queue] = identifiers_.make(
          "q_", fmt::format("{}{}_to_{}", session, names_.roles[sender], names_.roles[receiver]));
      line(fmt::format("chan {} = {}", queues_[queue], type));
    }
    for (const Role role : system_.mailboxes)
      line(fmt::format("chan {} = {}",
                       mailboxes_[role] = identifiers_.make("inbox_", names_.roles[role]), type));
    for (DeclId decl = DeclId::Entry; system_.counts_rounds && decl < system_.invited.limit();
         ++decl) {
      if (!system_.invited[decl].empty()) line(fmt::format("byte rounds_{};", sessions_[decl]));
    }
    // pan's state has room for 1,024 bytes unless it is compiled with more.
    const std::size_t channels = queues_.size() + mailboxes_.size();
    const std::size_t bytes = channels * (16 + std::size_t{queue_} * (has_mtypes_ ? 2 : 8)) +
                              16 * system_.roles.size() + sessions_.size() + 64;
    constexpr std::size_t kUsualState = 1024;
    if (bytes > kUsualState)
      line(fmt::format("\nc_decl {{\n\\#undef VECTORSZ\n\\#define VECTORSZ {}\n}}", bytes));
  }

  void print_role(Role role, const std::map<DeclId, RoleMachine>& sessions) {
    role_ = role;
    machines_ = &sessions;
    line(fmt::format("\nactive proctype {}() {{ {}", identifiers_.make("role_", names_.roles[role]),
                     promela_comment("role " + spelled(role))));
    if (system_.counts_rounds) line("  byte round_now;");
    line("  " + (system_.openers[DeclId::Entry] == role ? opening(DeclId::Entry)
                                                        : "goto end_between_sessions;"));
    for (const auto& [decl, machine] : sessions) {
      for (std::size_t state = 0; state < machine.states.size(); ++state)
        print_state(decl, id_at<LocalState>(state));
    }
    line("end_between_sessions:");
    print_options(invitations());
    line("}");
  }

  std::vector<std::string> invitations() const {
    std::vector<std::string> options;
    for (const auto& [decl, machine] : *machines_) {
      if (system_.openers[decl] == role_) continue;
      options.push_back(
          fmt::format("{} ? {}{} -> goto {}; {}", mailboxes_.at(role_), sessions_[decl],
                      system_.counts_rounds ? ", round_now" : "", label(decl, LocalState::Initial),
                      promela_comment("join " + spell_name(protocol_.name_of(decl)))));
    }
    return options;
  }

  std::string label(DeclId decl, LocalState state) const {
    const RoleMachine::State& target = machines_->at(decl).states[state];
    if (target.moves.empty()) return "end_between_sessions";
    // SPIN lets a process stop at a label that starts with `end`.
    return fmt::format("{}{}_{}", target.may_be_left_out ? "end_" : "", sessions_[decl],
                       ordinal(state));
  }

  void print_state(DeclId decl, LocalState id) {
    const RoleMachine::State& state = machines_->at(decl).states[id];
    if (state.moves.empty()) return;
    std::vector<std::string> options;
    std::string all_empty;
    for (const RoleMachine::Move& move : state.moves) {
      options.push_back(move.duty.type == Duty::Type::Open ? opening(move.duty.opened)
                                                           : message(decl, move));
      if (state.may_be_left_out)
        all_empty +=
            fmt::format(" && empty({})", queues_.at(system_.queue(decl, move.duty.peer, role_)));
    }
    if (state.may_leave)
      options.push_back("true -> goto end_between_sessions; " +
                        promela_comment("leave " + spell_name(protocol_.name_of(decl))));
    if (state.may_be_left_out && mailboxes_.contains(role_))
      options.push_back(fmt::format("nempty({}){} -> goto end_between_sessions;",
                                    mailboxes_.at(role_), all_empty));
    line(label(decl, id) + ':');
    print_options(options);
  }

  void print_options(const std::vector<std::string>& options) {
    if (options.size() <= 1) return line("  " + (options.empty() ? "skip" : options.front()));
    line(fmt::format("  if\n  :: {}\n  fi;", fmt::join(options, "\n  :: ")));
  }

  std::string message(DeclId decl, const RoleMachine::Move& move) const {
    const bool sends = move.duty.type == Duty::Type::Send;
    const Role sender = sends ? role_ : move.duty.peer;
    const Role receiver = sends ? move.duty.peer : role_;
    const std::string_view round = sends ? ", round_now" : ", eval(round_now)";
    return fmt::format(
        "{} {} {}{} -> goto {}; {}", queues_.at(system_.queue(decl, sender, receiver)),
        sends ? '!' : '?', messages_.at({move.message.label, move.message.sort}),
        system_.counts_rounds ? round : "", label(decl, move.next),
        promela_comment(fmt::format("{} {} -> {} : {}", sends ? "send" : "receive", spelled(sender),
                                    spelled(receiver), spell_message(names_, move.message))));
  }

  // In one step, so that all roles find any two invitations in the same order.
  std::string opening(DeclId decl) const {
    std::string room;
    std::string steps;
    if (system_.counts_rounds && !system_.invited[decl].empty())
      steps = fmt::format("; rounds_{0} = (rounds_{0} + 1) % {1}; round_now = rounds_{0}",
                          sessions_[decl], std::min(queue_ + 2, kLongestQueue));
    for (const Role role : system_.invited[decl]) {
      room += fmt::format("{}nfull({})", room.empty() ? "" : " && ", mailboxes_.at(role));
      steps += fmt::format("; {} ! {}{}", mailboxes_.at(role), sessions_[decl],
                           system_.counts_rounds ? ", round_now" : "");
    }
    return fmt::format("atomic {{ {}{} }} -> goto {}; {}", room.empty() ? "true" : room, steps,
                       label(decl, LocalState::Initial),
                       promela_comment("open " + spell_name(protocol_.name_of(decl))));
  }

  const Protocol& protocol_;
  const Vocabulary& names_;
  RunningSystem system_;
  std::uint32_t queue_;
  Identifiers identifiers_;
  bool has_mtypes_ = true;
  std::map<std::pair<Label, Sort>, std::string> messages_;
  IdMap<DeclId, std::string> sessions_;
  std::map<RunningSystem::Queue, std::string> queues_;
  std::map<Role, std::string> mailboxes_;
  /// The role being written, and its behaviour.
  Role role_ = Role::None;
  const std::map<DeclId, RoleMachine>* machines_ = nullptr;
  std::string text_;
};

}  // namespace

Result<std::string> to_promela(const Analysed& input, std::uint32_t queue,
                               std::optional<std::uint64_t> max_states) {
  Result<RunningSystem> system = running_system(input, max_states);
  if (!system) return pass_on(system);
  return PromelaPrinter(input, std::move(*system), queue).print();
}

}  // namespace lc
