#include <ostream>

#include "api/conversion.hpp"
#include "core/lgt/lgt_reader.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "core/syntax/role_collector.hpp"

namespace lightcheck {

std::variant<Protocol, ParseError> parse(std::string_view text) {
  lc::Result<lc::Analysed> read = lc::read_lgt(std::string(text));
  if (!read) return ParseError{read.error().message};
  return lc::to_public(std::move(*read));
}

std::string to_string(const Protocol& protocol) {
  return protocol.declarations.empty() ? "" : lc::to_lgt(lc::from_public(protocol));
}

std::ostream& operator<<(std::ostream& out, const Protocol& protocol) {
  return out << to_string(protocol);
}

std::string to_string(const Type& type) {
  constexpr std::string_view kHeading = "main = ";
  const std::string line =
      lc::to_lgt(lc::from_public(Protocol{{{"main", type}}}), lc::Layout::OneLine);
  return line.substr(kHeading.size(), line.size() - kHeading.size() - 1);
}

std::ostream& operator<<(std::ostream& out, const Type& type) { return out << to_string(type); }

bool operator==(const Protocol& one, const Protocol& other) {
  return to_string(one) == to_string(other);
}

bool operator==(const Type& one, const Type& other) { return to_string(one) == to_string(other); }

std::vector<std::string> roles(const Protocol& protocol) {
  if (protocol.declarations.empty()) return {};
  const lc::Protocol flat = lc::from_public(protocol);
  lc::RoleCollector collector;
  std::vector<std::string> names;
  for (const lc::Role role : collector.collect(flat, lc::NodeId::First, flat.limit()))
    names.push_back(flat.names().roles[role]);
  return names;
}

std::vector<std::string> roles(const Type& type) { return roles(Protocol{{{"main", type}}}); }

std::size_t size(const Protocol& protocol) {
  return protocol.declarations.empty() ? 0 : lc::from_public(protocol).size();
}

}  // namespace lightcheck
