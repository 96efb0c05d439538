#include "core/syntax/action.hpp"

#include "base/support/wording.hpp"
#include "core/syntax/spelling.hpp"

namespace lc {

std::string spell_message(const Vocabulary& names, Message message) {
  std::string text = spell_name(names.labels[message.label]);
  text += '(';
  if (names.is_written(message.sort)) text += spell_name(names.sorts[message.sort]);
  text += ')';
  return text;
}

Action spell_action(const NamedTerms& protocol, NodeId interaction, NodeId branch) {
  const Vocabulary& names = protocol.names();
  interaction = protocol.interaction_with(interaction, branch);
  return spell_name(names.roles[protocol[interaction].sender()]) + "->" +
         spell_name(names.roles[protocol[interaction].receiver()]) + ':' +
         spell_message(names, protocol[branch].message());
}

Action spell_signal(const NamedTerms& protocol, NodeId signal) {
  return spell_action(protocol, signal, first_branch(signal));
}

std::string spell_trace(const Trace& trace) {
  return trace.empty() ? "(empty)" : joined(trace, " ");
}

}  // namespace lc
