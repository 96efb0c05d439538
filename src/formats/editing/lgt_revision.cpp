#include <fmt/format.h>

#include <algorithm>

#include "core/lgt/lgt_reader.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "core/syntax/call_groups.hpp"
#include "core/syntax/spelling.hpp"
#include "formats/editing/lightened_file.hpp"

namespace lc {
namespace {

/// Each declaration of a protocol, as it is printed.
class Printed {
 public:
  Printed(const Protocol& protocol, std::string newline)
      : source_{"", to_lgt(protocol)}, newline_(std::move(newline)) {
    Protocol again;
    ranges_ = find_positions(source_, again).declarations;
  }

  const std::string& whole() const { return source_.text; }
  std::string declaration(DeclId decl) const {
    std::string text;
    for (std::uint32_t at = ranges_[decl].first; at < ranges_[decl].last; ++at)
      text += whole()[at] == '\n' ? newline_ : std::string(1, whole()[at]);
    return text;
  }

 private:
  Source source_;
  std::string newline_;
  IdMap<DeclId, TextRange> ranges_;
};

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
  const EditableText& old = file.editable;
  const Protocol& output = file.output.protocol();
  const Printed printed(output, old.newline());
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
    splices.push_back({range, printed.declaration(found->second)});
    const auto comment =
        std::ranges::lower_bound(positions.comments, range.first, {}, &TextRange::first);
    if (comment != positions.comments.end() && range.contains(comment->first))
      revision.losses = {"the comments inside a declaration that changes"};
  }
  const auto end = static_cast<std::uint32_t>(old.text().size());
  std::string added = old.line_start(end) == end ? "" : old.newline();
  for (DeclId decl = written.declarations().limit(); decl < output.declarations().limit(); ++decl)
    added += printed.declaration(decl) + old.newline();
  if (written.declarations().size() < output.declarations().size())
    splices.push_back({{end, end}, added});
  revision.sessions_added = output.declarations().size() - written.declarations().size();
  const EditableText revised = old.with(std::move(splices));
  const Result<Loaded> again = load_protocol(revised.source(), file.path, file.options);
  if (!again || to_lgt(again->protocol.protocol()) != printed.whole())
    return tool_failure(file.path.string() +
                        ": the new text does not read back as intended, so nothing was written");
  return revised.bytes().map([&](std::string bytes) {
    revision.bytes = std::move(bytes);
    return revision;
  });
}

}  // namespace lc
