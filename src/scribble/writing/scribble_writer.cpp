
#include "scribble/writing/scribble_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/wording.hpp"
#include "core/syntax/role_collector.hpp"
#include "core/syntax/spelling.hpp"
#include "scribble/dialect/identifiers.hpp"
#include "scribble/dialect/linking.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/writing/body_printer.hpp"
#include "scribble/writing/message_speller.hpp"
#include "scribble/writing/tool_limits.hpp"

namespace lc {
namespace {

using scribble::Piece;
using scribble::role_list;
using scribble::to_identifier;

class ScribblePrinter {
 public:
  ScribblePrinter(const Analysed& input, const ScribbleTarget& target, std::ostream& out)
      : input_(input),
        protocol_(input.protocol()),
        names_(protocol_.names()),
        target_(target),
        out_(out),
        linking_(scribble::find_linking(input)),
        nests_(target.dialect == Dialect::Nuscr && can_nest(input, linking_)),
        messages_(protocol_, target),
        outline_(input, target.dialect, target.origin,
                 target.first_fresh.value_or(protocol_.declarations().limit())) {
    if (target.origin != nullptr && !is_for_java())
      reliable_ = reliable_roles(target.origin->program(), target.origin->module());
  }

  Remarks print() {
    std::vector<DeclId> order = linking_.order;
    if (order.size() < protocol_.declarations().size())
      warn("declarations that the entry does not reach are left out");
    // Of several copies, the first in nuscr's order, callees first, is the one to write.
    std::set<DeclId> written;
    for (DeclId& decl : order) decl = outline_.representative(decl);
    std::erase_if(order, [&](DeclId decl) { return !written.insert(decl).second; });
    if (!nests_) std::ranges::sort(order);
    if (nests_) out_ << "(*# NestedProtocols #*)\n";
    if (is_for_java())
      out_ << "module " << target_.package << to_identifier(target_.module) << ";\n";
    out_ << messages_.declarations(order);
    for (const DeclId decl : order) {
      if (decl != order.front() || nests_ || is_for_java()) out_ << '\n';
      print_protocol(decl);
    }
    add_remarks();
    return std::move(remarks_);
  }

 private:
  bool is_for_java() const { return target_.dialect == Dialect::ScribbleJava; }
  void warn(std::string warning) { remarks_.warnings.push_back(std::move(warning)); }

  void print_protocol(DeclId decl) {
    const NodeId root = protocol_.root(decl);
    const bool is_explicit = is_for_java() && scribble::connects_explicitly(protocol_, root);
    // scribble-java refuses a role that never acts, so one that only opens a call is not listed.
    const std::span<const Role> roles =
        nests_ ? linking_.own_roles[decl]
               : acting_.collect(protocol_, root, protocol_.end_of(root));
    for (const Role role : roles)
      messages_.note_spelling(names_.roles[role], to_identifier(names_.roles[role]));
    std::string_view modifiers = is_explicit ? "explicit global" : "global";
    std::string parameters = role_list(names_, roles, reliable_);
    // scribble-java has no protocol without a message, so only lightcheck gets to see one.
    const std::string_view hiding = roles.empty() && is_for_java() ? kDirective : "";
    if (nests_ && decl != DeclId::Entry) {
      modifiers = "nested";
      parameters =
          role_list(names_, roles.first(1)) + "; new " + role_list(names_, roles.subspan(1));
    } else if (roles.empty() && !is_for_java()) {
      // nuscr needs a role, and lets it be idle.
      parameters = fmt::format("role {}", scribble::kNobody);
    }
    out_ << fmt::format("{}{} protocol {}({}) {{\n", hiding, modifiers,
                        to_identifier(protocol_.name_of(decl)), parameters);
    const std::vector<Piece> pieces = outline_.pieces(decl);
    print_body(
        input_, pieces, {},
        [&](const Piece& piece, const std::string& line_break) {
          if (piece.type == Piece::Type::Call) return spell_call(input_.callee(piece.node));
          hides_connection_ =
              hides_connection_ || (protocol_[piece.node].is_connection() && !is_explicit);
          return scribble::message_statement(protocol_, piece.node, messages_.signature(piece),
                                             is_explicit, line_break);
        },
        out_);
    out_ << hiding << "}\n";
  }

  std::string spell_call(DeclId callee) {
    const std::string name = to_identifier(protocol_.name_of(outline_.representative(callee)));
    const Role opener = linking_.openers[callee];
    if (nests_)
      return fmt::format("{0} calls {1}({0});", to_identifier(names_.roles[opener]), name);
    if (opener != Role::None && !duties_.contains(name))
      duties_.emplace(name, CallDuty::of(input_, callee, opener));
    return scribble::call_directive(names_, name, opener);
  }

  void add_remarks() {
    const std::string_view tool = tool_of(target_.dialect);
    if (!duties_.empty()) remarks_.notes.push_back(note_on_calls(target_.dialect, duties_));
    for (std::string& loss : messages_.losses()) warn(std::move(loss));
    if (is_for_java() && to_identifier(target_.module) != target_.module) {
      warn(fmt::format(
          "scribble-java will refuse this file unless it is named {}.scr, after its module",
          to_identifier(target_.module)));
    }
    if (hides_connection_) {
      warn(fmt::format(
          "a connect is written as a plain message under a comment, which {} passes over, since {}",
          tool,
          is_for_java() ? "its roles do not connect exactly once before they talk"
                        : "it has none"));
    }
    for (std::string& reason : likely_refusals(input_, outline_, target_.dialect))
      warn(std::move(reason));
    if (target_.origin == nullptr) return;
    if (is_for_java() && target_.origin->record->is_reshaped) {
      warn(
          "'do' is inlined, and choices are written by their first messages; the roles behave as "
          "before, but scribble-java may generate other states for them");
    }
    const scribble::Module& module = target_.origin->program().modules[target_.origin->module()];
    for (const TextRange comment : module.comments) {
      const std::string_view text =
          std::string_view(module.source.text).substr(comment.first, comment.last - comment.first);
      if (!is_for_java() && text.starts_with("(*#") && text != "(*# NestedProtocols #*)")
        warn(fmt::format("the pragma {} is left out", text));
    }
  }

  const Analysed& input_;
  const Protocol& protocol_;
  const Vocabulary& names_;
  const ScribbleTarget& target_;
  std::ostream& out_;
  scribble::Linking linking_;
  bool nests_;
  scribble::MessageSpeller messages_;
  scribble::Outline outline_;
  RoleCollector acting_;
  std::set<std::string> reliable_;
  std::map<std::string, CallDuty> duties_;
  bool hides_connection_ = false;
  Remarks remarks_;
};

}  // namespace

Remarks write_scribble(const Analysed& input, const ScribbleTarget& target, std::ostream& out) {
  return ScribblePrinter(input, target, out).print();
}

CallDuty CallDuty::of(const Analysed& protocol, DeclId callee, Role opener) {
  const Protocol& terms = protocol.protocol();
  CallDuty duty{terms.names().roles[opener]};
  RoleCollector roles;
  for (const Role role :
       roles.collect(terms, terms.root(callee), terms.end_of(terms.root(callee)))) {
    if (role != opener) duty.joiners.insert(spell_name(terms.names().roles[role]));
  }
  return duty;
}

std::string note_on_calls(Dialect dialect, const std::map<std::string, CallDuty>& duties) {
  std::vector<std::string> list;
  list.reserve(duties.size());
  for (const auto& [name, duty] : duties) {
    list.push_back(fmt::format("{} must open {}", spell_name(duty.opener), name));
    if (!duty.joiners.empty())
      list.back() += fmt::format(" (and {} must join it)",
                                 first_few(std::vector(duty.joiners.begin(), duty.joiners.end())));
  }
  return fmt::format(
      "{} does not see a call that is written as a comment, so the code that it generates just "
      "ends there; in your own code, {}. Code that forgets to open a session still compiles",
      tool_of(dialect), first_few(list));
}

}  // namespace lc
