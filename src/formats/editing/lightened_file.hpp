#pragma once

#include <algorithm>
#include <filesystem>
#include <span>
#include <vector>

#include "core/syntax/lineage.hpp"
#include "formats/editing/edit_refusal.hpp"
#include "formats/editing/editable_text.hpp"
#include "formats/loading/load.hpp"

namespace lc {

/// A file, the protocol that was read from it, and what lightening made of that.
struct LightenedFile {
  const EditableText& editable;
  const std::filesystem::path& path;
  const LoadOptions& options;
  const Loaded& input;
  const Analysed& output;
  const Lineage& lineage;
  /// The output is projectable, and the edited file has to be.
  bool stays_projectable = false;
  /// For the new protocols of a Scribble file, in order. They are not taken.
  std::vector<std::string> names{};

  /// The declarations of the input in which something is erased or cut, in order.
  std::vector<DeclId> edited_declarations() const {
    const Protocol& protocol = input.protocol.protocol();
    std::vector<DeclId> edited;
    for (const DeclId decl : protocol.declarations().ids()) {
      const auto fates =
          std::span(lineage.fates)
              .subspan(ordinal(protocol.root(decl)), protocol[protocol.root(decl)].extent());
      if (std::ranges::any_of(fates, [](Fate fate) { return fate != Fate::Keep; }))
        edited.push_back(decl);
    }
    return edited;
  }
};

/// Both give the file with as few changes as they can, once that has been read back and checked.
Edited<Revision> revise_scribble(const LightenedFile& file);
Result<Revision> revise_lgt(const LightenedFile& file);

}  // namespace lc
