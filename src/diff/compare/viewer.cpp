#include "diff/compare/viewer.hpp"

#include <fmt/format.h>

#include "core/syntax/action.hpp"
#include "core/syntax/spelling.hpp"

namespace lc {

Viewer::Viewer(const NormalForm& form)
    : form_(form), graph_(form.for_projection()), places_(form.written().places_for_projection()) {
  find_openers(graph_, openers_);
  projector_.prepare(whole_protocol(graph_, openers_));
}

const std::vector<Role>& Viewer::roles_in(DeclId session) {
  const auto [entry, is_new] = roles_in_.try_emplace(session);
  if (!is_new) return entry->second;
  const NamedTerms& terms = graph_.terms();
  const NodeId root = terms.root(session);
  collector_.collect(terms, root, terms.end_of(root));
  for (NodeId at = root; at < terms.end_of(root); ++at) {
    if (terms[at].is(Kind::Call)) collector_.add(openers_[graph_.callee(at)]);
  }
  return entry->second = collector_.roles();
}

bool Viewer::build(const std::string& role, const std::vector<DeclId>& sessions,
                   std::uint64_t bound, RoleMachine& view) {
  const std::optional<Role> id = names().roles.find(role);
  if (!id) {
    view = {};
    return true;
  }
  std::vector<NodeId> starts;
  starts.reserve(sessions.size());
  for (const DeclId session : sessions) starts.push_back(graph_.terms().root(session));
  return projector_.build(*id, bound, view, starts);
}

std::string Viewer::words(const RoleMachine::Move& event, bool ing) const {
  const bool is_outgoing = event.duty.is_outgoing();
  if (!event.duty.has_message())
    return fmt::format("{}{} a session", is_outgoing ? "open" : "join", ing ? "ing" : "");
  const NamedTerms& written = form_.written().for_projection().terms();
  const char* const receive = ing ? "receiving" : "receive";
  const char* const send = ing ? "sending" : "send";
  return fmt::format("{} {}{} {} {}", is_outgoing ? send : receive,
                     spell_message(written.names(), written[event.point].message()),
                     form_.gloss(places_, event.point), is_outgoing ? "to" : "from",
                     spell_name(names().roles[event.duty.peer]));
}

}  // namespace lc
