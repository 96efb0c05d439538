#include <fmt/format.h>

#include <algorithm>

#include "editing/lightened_file.hpp"
#include "formats/lgt_reader.hpp"
#include "formats/lgt_writer.hpp"
#include "syntax/call_groups.hpp"
#include "syntax/spelling.hpp"

namespace lc {
namespace {

std::string declaration_text(const Protocol& protocol, DeclId decl, const std::string& newline) {
  Protocol alone;
  alone.reset_like(protocol);
  alone.declare(protocol.declarations()[decl].name);
  alone.append_subterm(protocol, protocol.root(decl), {});
  std::string text;
  for (const char byte : to_lgt(alone)) text += byte == '\n' ? newline : std::string(1, byte);
  return text.erase(text.size() - newline.size());
}

// With --protocol, the declarations that the chosen one does not reach are other protocols.
Result<void> check_neighbours(const LightenedFile& file) {
  const Analysed& input = file.input.protocol;
  const IdMap<DeclId, bool> affected = reaching(input, file.edited_declarations());
  for (const DeclId decl : affected.ids()) {
    if (!affected[decl] || input.is_reachable(decl)) continue;
    return bad_input(
        fmt::format("{}: {} calls what would be lightened, so its meaning would change too; "
                    "lighten it instead, or give --out another file",
                    file.path.string(), spell_name(input.protocol().name_of(decl))));
  }
  return {};
}

}  // namespace

// The notation has no statements, so each declaration that changes is printed anew.
Result<Revision> revise_lgt(const LightenedFile& file) {
  if (const Result<void> apart =
          file.options.scribble.protocol ? check_neighbours(file) : Result<void>();
      !apart)
    return pass_on(apart);
  const Manuscript& old = file.manuscript;
  const Protocol& output = file.output.protocol();
  std::map<std::string, DeclId> changed;
  for (const DeclId decl : file.edited_declarations()) changed.emplace(output.name_of(decl), decl);
  Protocol written;
  const LgtPositions positions = find_positions(old.source(), written);
  std::vector<Splice> splices;
  Revision revision;
  for (const DeclId decl : written.declarations().ids()) {
    const auto found = changed.find(written.name_of(decl));
    if (found == changed.end()) continue;
    const TextRange range = positions.declarations[decl];
    splices.push_back({range, declaration_text(output, found->second, old.newline())});
    const auto comment =
        std::ranges::lower_bound(positions.comments, range.first, {}, &TextRange::first);
    if (comment != positions.comments.end() && range.contains(comment->first))
      revision.loss = "the comments inside a declaration that changes";
  }
  const auto end = static_cast<std::uint32_t>(old.text().size());
  std::string added = old.line_start(end) == end ? "" : old.newline();
  for (DeclId decl = written.declarations().limit(); decl < output.declarations().limit(); ++decl)
    added += declaration_text(output, decl, old.newline()) + old.newline();
  if (written.declarations().size() < output.declarations().size())
    splices.push_back({{end, end}, added});
  revision.sessions_added = output.declarations().size() - written.declarations().size();
  const Manuscript revised = old.with(std::move(splices));
  const Result<Loaded> again = load_protocol(revised.source(), file.path, file.options);
  if (!again || to_lgt(again->protocol.protocol()) != to_lgt(output))
    return tool_failure(file.path.string() +
                        ": the new text does not read back as intended, so nothing was written");
  return revised.bytes().map([&](std::string bytes) {
    revision.bytes = std::move(bytes);
    return revision;
  });
}

}  // namespace lc
