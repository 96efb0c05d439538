
#include "scribble/writing/message_speller.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/wording.hpp"
#include "core/syntax/spelling.hpp"
#include "core/syntax/walk.hpp"
#include "scribble/dialect/identifiers.hpp"
#include "scribble/reading/modules.hpp"

namespace lc::scribble {
namespace {

// A payload list was read as one sort, and is written as a list again.
std::vector<std::string> payload_types(std::string_view sort) {
  std::vector<std::string> types;
  for (std::size_t first = 0; first <= sort.size();) {
    const std::size_t last = std::min(sort.find(", ", first), sort.size());
    types.emplace_back(sort.substr(first, last - first));
    first = last + 2;
  }
  return types;
}

std::string_view java_class(std::string_view type) {
  if (type == "str" || type == "string" || type == "String") return "String";
  if (type == "int" || type == "nat" || type == "Int") return "Integer";
  return type == "bool" ? "Boolean" : "Object";
}

bool is_qualified_name(std::string_view name) {
  for (std::size_t dot = name.find('.'); dot != std::string_view::npos; dot = name.find('.')) {
    if (!is_plain_identifier(name.substr(0, dot))) return false;
    name.remove_prefix(dot + 1);
  }
  return is_plain_identifier(name);
}

}  // namespace

MessageSpeller::MessageSpeller(const Protocol& protocol, const ScribbleTarget& target)
    : protocol_(protocol),
      target_(target),
      labels_(spell_all<Label>(protocol.names().labels, [&](const std::string& label) {
        return to_label(label, target.dialect);
      })) {
  for (std::size_t k = 0; k < protocol.names().sorts.size(); ++k)
    payloads_.push_back(payload_types(protocol.names().sorts[id_at<Sort>(k)]));
}

bool MessageSpeller::is_sig(Message message) const {
  return protocol_.names().sorts[message.sort] == kSigSort &&
         !protocol_.names().labels[message.label].empty();
}

const std::vector<std::string>* MessageSpeller::payload_of(NodeId interaction,
                                                           NodeId branch) const {
  const Message message = protocol_[branch].message();
  const bool is_bare_connection = protocol_[interaction].is_connection() &&
                                  protocol_.names().sorts[message.sort] == kConnectSort;
  return protocol_.names().is_written(message.sort) && !is_sig(message) && !is_bare_connection
             ? &payloads_[message.sort]
             : nullptr;
}

// nuscr takes a type of another module on trust. scribble-java would need the import.
std::string MessageSpeller::spell_type(const std::string& type) const {
  return target_.dialect == Dialect::Nuscr && is_qualified_name(type) ? type : to_identifier(type);
}

void MessageSpeller::note_spelling(const std::string& name, const std::string& spelling) {
  if (name != spelling) respelled_.emplace(name, spelling);
}

std::string MessageSpeller::signature(const Piece& message) {
  const Message sent = protocol_[message.branch].message();
  const std::string& name = protocol_.names().labels[sent.label];
  std::string label = is_sig(sent) ? to_identifier(name) : labels_[sent.label];
  note_spelling(name, label);
  if (is_sig(sent)) return label;
  const std::vector<std::string>* const payload = payload_of(message.node, message.branch);
  std::vector<std::string> items;
  for (std::size_t k = 0; payload != nullptr && k < payload->size(); ++k)
    note_spelling((*payload)[k], items.emplace_back(spell_type((*payload)[k])));
  if (const Origin* const origin = target_.origin) {
    const Signature& written =
        origin->program().signatures[origin->branch(message.branch).signature];
    for (std::size_t k = 0; k < std::min(items.size(), written.payload.size()); ++k) {
      const std::optional<Symbol> field_name = written.payload[k].name;
      if (!field_name) continue;
      const std::string& field = origin->program().symbols[*field_name];
      // scribble-java's grammar has no payload names.
      items[k] = target_.dialect == Dialect::Nuscr
                     ? fmt::format("{}: {}", to_identifier(field), items[k])
                     : fmt::format("/* {} */ {}", field, items[k]);
    }
  }
  return fmt::format("{}({})", label, joined(items, ", "));
}

std::vector<std::string> MessageSpeller::losses() const {
  constexpr std::array<std::string_view, 3> kLosses = {
      "a delegation becomes a plain type, since the protocol that it names is left out",
      "an imported name is declared here under another, since imports are left out",
      "a name that cannot be spelled is escaped, which only lightcheck undoes"};
  std::array<std::vector<std::string>, kLosses.size()> changes;
  for (const auto& [name, spelling] : respelled_) {
    const bool was_read = target_.origin != nullptr;
    std::size_t kind =
        was_read && is_qualified_name(name) && name.find('.') != std::string::npos ? 1 : 2;
    if (was_read && name.find('@') != std::string::npos) kind = 0;
    changes[kind].push_back(fmt::format("{} as {}", spell_name(name), spelling));
  }
  std::vector<std::string> warnings;
  for (std::size_t kind = 0; kind < kLosses.size(); ++kind) {
    if (!changes[kind].empty())
      warnings.push_back(fmt::format("{}: {}", kLosses[kind], first_few(changes[kind])));
  }
  return warnings;
}

std::string MessageSpeller::declarations(const std::vector<DeclId>& written) const {
  std::set<std::pair<bool, std::string_view>> used;
  for (const DeclId decl : written) {
    for (NodeId at = protocol_.root(decl); at < protocol_.end_of(protocol_.root(decl)); ++at) {
      if (!protocol_[at].is(Kind::Interaction)) continue;
      for (const NodeId branch : protocol_.children(at)) {
        if (is_sig(protocol_[branch].message()))
          used.emplace(true, protocol_.names().labels[protocol_[branch].message().label]);
        const std::vector<std::string>* const payload = payload_of(at, branch);
        for (std::size_t k = 0; payload != nullptr && k < payload->size(); ++k)
          used.emplace(false, (*payload)[k]);
      }
    }
  }
  std::string lines;
  for (const auto& [is_message, name] : used)
    lines += declaration_of(std::string(name), is_message);
  return lines;
}

std::string MessageSpeller::declaration_of(const std::string& name, bool is_sig) const {
  const std::string identifier = to_identifier(name);
  if (target_.dialect == Dialect::Nuscr)
    return is_sig ? fmt::format("{}sig {}\n", kDirective, identifier) : "";
  std::string known = fmt::format(R"(<java> "java.lang.{}" from "rt.jar")", java_class(name));
  if (target_.origin != nullptr) {
    const Program& program = target_.origin->program();
    const TypeDecl* declared = find_declared(program, target_.origin->module(), name, is_sig);
    if (declared == nullptr)
      declared = find_declared(program, target_.origin->module(), identifier, is_sig);
    if (declared != nullptr && declared->meaning.starts_with('<'))
      known = declared->text.substr(0, declared->text.rfind('"') + 1);
  }
  return fmt::format("{} {} as {};\n", is_sig ? "sig" : "data", known, identifier);
}

}  // namespace lc::scribble
