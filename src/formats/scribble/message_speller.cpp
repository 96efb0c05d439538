#include "formats/scribble/message_speller.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/scribble/identifiers.hpp"
#include "formats/walk.hpp"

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
  if (std::ranges::all_of(types, is_plain_identifier)) return types;
  return {to_identifier(sort)};
}

std::string_view java_class(std::string_view type) {
  if (type == "str" || type == "string" || type == "String") return "String";
  if (type == "int" || type == "nat" || type == "Int") return "Integer";
  return type == "bool" ? "Boolean" : "Object";
}

std::string spell_label(const std::string& label, Dialect dialect) {
  const bool numeric =
      !label.empty() && label[0] >= '0' && label[0] <= '9' && is_plain_identifier('m' + label);
  return dialect == Dialect::ScribbleJava && (numeric || label.empty()) ? label
                                                                        : to_identifier(label);
}

}  // namespace

MessageSpeller::MessageSpeller(const Protocol& protocol, const ScribbleTarget& target)
    : protocol_(protocol),
      target_(target),
      labels_(spell_all<Label>(protocol.names().labels, [&](const std::string& label) {
        return spell_label(label, target.dialect);
      })) {
  for (std::size_t k = 0; k < protocol.names().sorts.size(); ++k)
    payloads_.push_back(payload_types(protocol.names().sorts[id_at<Sort>(k)]));
}

bool MessageSpeller::is_sig(Message message) const {
  return protocol_.names().sorts[message.sort] == kSigSort && !labels_[message.label].empty();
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

std::string MessageSpeller::signature(NodeId interaction, NodeId branch) const {
  const Message message = protocol_[branch].message();
  if (is_sig(message)) return labels_[message.label];
  const std::vector<std::string>* const payload = payload_of(interaction, branch);
  if (payload == nullptr) return labels_[message.label] + "()";
  const Vocabulary& names = protocol_.names();
  std::vector<std::string> items = *payload;
  const auto named = target_.details.payload_names.find(
      {names.roles[protocol_[interaction].sender()], names.roles[protocol_[interaction].receiver()],
       names.labels[message.label], names.sorts[message.sort]});
  for (std::size_t k = 0; named != target_.details.payload_names.end() &&
                          k < std::min(items.size(), named->second.size());
       ++k) {
    const std::string& name = named->second[k];
    if (name.empty()) continue;
    // scribble-java's grammar has no payload names.
    items[k] = target_.dialect == Dialect::Nuscr
                   ? fmt::format("{}: {}", to_identifier(name), items[k])
                   : fmt::format("/* {} */ {}", name, items[k]);
  }
  return fmt::format("{}({})", labels_[message.label], fmt::join(items, ", "));
}

std::string MessageSpeller::declarations(const std::vector<DeclId>& written) const {
  std::set<std::pair<bool, std::string_view>> used;
  for (const DeclId decl : written) {
    for (NodeId at = protocol_.root(decl); at < protocol_.end_of(protocol_.root(decl)); ++at) {
      if (!protocol_[at].is(Kind::Interaction)) continue;
      for (const NodeId branch : protocol_.children(at)) {
        if (is_sig(protocol_[branch].message()))
          used.emplace(true, labels_[protocol_[branch].message().label]);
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
  if (target_.dialect == Dialect::Nuscr)
    return is_sig ? fmt::format("{}sig {}\n", kDirective, name) : "";
  const auto& known = is_sig ? target_.details.sigs : target_.details.types;
  const auto found = known.find(name);
  const std::string text =
      found != known.end() && found->second.starts_with('<')
          ? found->second
          : fmt::format(R"(<java> "java.lang.{}" from "rt.jar" as {};)", java_class(name), name);
  return fmt::format("{} {}\n", is_sig ? "sig" : "data", text);
}

}  // namespace lc::scribble
