#include <ostream>

#include "api/conversion.hpp"
#include "core/lgt/lgt_reader.hpp"
#include "core/lgt/lgt_writer.hpp"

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

std::size_t size(const Protocol& protocol) {
  return protocol.declarations.empty() ? 0 : lc::from_public(protocol).size();
}

}  // namespace lightcheck
