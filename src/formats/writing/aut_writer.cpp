#include "formats/writing/aut_writer.hpp"

#include <fmt/format.h>

#include <ostream>

#include "formats/writing/transitions.hpp"

namespace lc {
namespace {

bool has_unmatched_parenthesis(const Action& action) {
  int depth = 0;
  for (const char byte : action) {
    if (byte == '(') ++depth;
    if (byte == ')' && --depth < 0) return true;
  }
  return depth != 0;
}

// The format has no escapes, a label cannot hold `"`, and mCRL2 reads `|` as a multi-action and
// wants parentheses to match.
std::string aut_label(const Action& action) {
  const bool unmatched = has_unmatched_parenthesis(action);
  std::string label;
  for (const char byte : action) {
    if (byte == '"' || byte == '|' || byte == '%' || (unmatched && (byte == '(' || byte == ')'))) {
      label += fmt::format("%{:02X}", static_cast<int>(byte));
    } else {
      label += byte;
    }
  }
  return label;
}

}  // namespace

void write_aut(const Graph& input, Semantics semantics, std::ostream& out) {
  list_transitions(Lts(input, semantics),
                   {[&](std::size_t states, std::size_t transitions) {
                      out << fmt::format("des (0,{},{})\n", transitions, states);
                    },
                    [&](std::size_t from, const std::optional<Action>& action, std::size_t to) {
                      out << fmt::format("({},\"{}\",{})\n", from,
                                         action ? aut_label(*action) : "tau", to);
                    }});
}

}  // namespace lc
