#include "scribble/reading/format_1.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "core/syntax/analysed.hpp"
#include "scribble/dialect/linking.hpp"
#include "scribble/reading/invitations.hpp"
#include "scribble/reading/lowering.hpp"
#include "scribble/reading/unfolding.hpp"

namespace lc::scribble {
namespace {

bool is_format_1_line(std::string_view line, bool is_explicit) {
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  const std::size_t indent = line.find_first_not_of(' ');
  if (indent == std::string_view::npos || indent % 2 != 0) return false;
  line.remove_prefix(indent);
  if (line.starts_with("data <java> \"java.lang."))
    return line.find(R"(" from "rt.jar" as )") != std::string_view::npos;
  // One statement to a line, with no comment, payload name or stray space.
  if (line.find_first_of("\t/*:<@") != std::string_view::npos ||
      line.find("  ") != std::string_view::npos)
    return false;
  if (line.ends_with(" {") || line == "}") return true;
  if (line.find(';') != line.size() - 1 || line.find('{') != std::string_view::npos) return false;
  if (line.starts_with("continue ")) return line.starts_with("continue Loop");
  if (line.starts_with("do ") || line.starts_with("module ")) return is_explicit;
  return line.find('(') != std::string_view::npos;
}

bool has_format_1_layout(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  const bool is_explicit = text.starts_with("module ") &&
                           text.find("explicit global protocol ") != std::string_view::npos &&
                           text.find("aux global protocol ") != std::string_view::npos;
  const auto next_line = [&] {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(
        text.size(), line.size() + (text.substr(line.size()).starts_with("\r\n") ? 2 : 1)));
    return line;
  };
  if (!is_explicit && !next_line().starts_with("(*# NestedProtocols #*)")) return false;
  while (!text.empty()) {
    if (!is_format_1_line(next_line(), is_explicit)) return false;
  }
  return true;
}

std::string without_comments(const Module& module) {
  const std::string& text = module.source.text;
  std::string rest;
  std::size_t at = 0;
  for (const TextRange comment : module.comments) {
    if (text.compare(comment.first, 3, "(*#") == 0) continue;
    rest.append(text, at, comment.first - std::min<std::size_t>(at, comment.first));
    rest.erase(rest.find_last_not_of(" \t\r\n") + 1);
    at = rest.empty() ? text.find_first_not_of(" \t\r\n", comment.last) : comment.last;
  }
  return rest.append(text, std::min(at, text.size()));
}

Lowered read_as(Writer writer, const std::shared_ptr<Program>& program, ProtocolId entry) {
  std::vector<Warning> ignored;
  return lower(program, entry, writer, Sites::Ignored, ignored);
}

// Release 0.1.0 wrote trees, and never a `new` role with the name of one that had acted.
std::optional<Lowered> read_if_format_1_fits(const std::shared_ptr<Program>& program,
                                             ProtocolId entry) {
  try {
    Lowered lowered = read_as(Writer::Release1, program, entry);
    if (!spell_out_invitations(lowered).spelled_out &&
        find_linking(unfold(lowered).protocol).obstacle.empty())
      return lowered;
  } catch (const Refusal&) {
    // The other reading will say what is wrong.
  }
  return std::nullopt;
}

bool say_the_same(const NamedTerms& one, const NamedTerms& other) {
  const auto spelled = [](const Vocabulary& names, const Node& node) {
    const bool has_roles = node.is(Kind::Interaction);
    return std::tuple(has_roles ? names.roles[node.sender()] : "",
                      has_roles ? names.roles[node.receiver()] : "",
                      names.sorts[node.message().sort]);
  };
  return std::ranges::equal(one.nodes(), other.nodes(), [&](const Node& ours, const Node& theirs) {
    return spelled(one.names(), ours) == spelled(other.names(), theirs);
  });
}

}  // namespace

Likeness likeness_to_format_1(const Module& module) {
  if (has_format_1_layout(module.source.text)) return Likeness::Exact;
  return !module.comments.empty() && has_format_1_layout(without_comments(module))
             ? Likeness::ButForComments
             : Likeness::None;
}

Writer guess_writer(const std::shared_ptr<Program>& program, ProtocolId entry, Likeness likeness,
                    std::vector<std::string>& notes) {
  const std::optional<Lowered> old =
      likeness == Likeness::None ? std::nullopt : read_if_format_1_fits(program, entry);
  if (!old) return Writer::Other;
  if (!say_the_same(old->graph.terms(), read_as(Writer::Other, program, entry).graph.terms())) {
    const std::string_view meaning = program->protocols[entry].is_explicit
                                         ? "a connect without payload is a signal"
                                         : "a new role is the caller's role of that name";
    notes.push_back(fmt::format(
        likeness == Likeness::Exact
            ? fmt::runtime("{}: is laid out as lightcheck 0.1.0 wrote calls, so it is read as that "
                           "meant it: {}. --written-by 0.1.0 or --written-by other settles this")
            : fmt::runtime("{}: but for its comments, it is laid out as lightcheck 0.1.0 wrote "
                           "calls. It is not read as that meant it, where {}. --written-by 0.1.0 "
                           "or --written-by other settles this"),
        program->modules[program->protocols[entry].module].source.name, meaning));
  }
  return likeness == Likeness::Exact ? Writer::Release1 : Writer::Other;
}

}  // namespace lc::scribble
