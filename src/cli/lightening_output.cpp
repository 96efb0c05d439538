
#include "cli/lightening_output.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <iostream>

#include "base/support/wording.hpp"
#include "base/text/file_writing.hpp"
#include "base/text/files.hpp"
#include "cli/console.hpp"
#include "cli/rewriting.hpp"
#include "core/syntax/spelling.hpp"
#include "core/syntax/translation.hpp"
#include "formats/editing/lightened_file.hpp"
#include "scribble/dialect/identifiers.hpp"
#include "scribble/reading/origin.hpp"
#include "scribble/writing/outline.hpp"

namespace lc::cli {

void LighteningOutput::declare(Options& options) {
  options.flag("--in-place", in_place_, "Edit FILE, and change only the text that has to change");
  options.flag("--patch", as_patch_,
               "Print that edit as a unified diff for git apply, and write nothing");
  options.text("--name", "NAME", names_, "What to call the next new protocol; may be repeated")
      .many();
  output_.declare(options);
}

Result<Loaded> LighteningOutput::load(const std::filesystem::path& file,
                                      const InputOptions& input) {
  if (in_place_ && as_patch_)
    return bad_input("--in-place writes the file and --patch writes nothing; give one of them");
  if (in_place_ || as_patch_) {
    if (output_.has_file())
      return bad_input("--in-place and --patch are about FILE itself, and take no --out");
    if (!file_to_replace(file))
      return bad_input("--in-place and --patch need a regular file, and " + display_name(file) +
                       " is none");
  }
  if (in_place_) output_.set_file(file);
  if (const Result<void> claimed = output_.prepare(file); !claimed) return pass_on(claimed);
  file_ = file;
  load_options_ = input.load_options();
  Result<std::string> bytes = read_bytes(file);
  if (bytes && file != "-" && (as_patch_ || output_.names(file))) old_ = *bytes;
  Result<Source> source = bytes.and_then(
      [&](std::string& text) { return make_source(std::move(text), display_name(file)); });
  if (!source) return pass_on(source);
  const auto keeps_details = [&](const Loaded& read) {
    return old_ && !output_.converts(file, read);
  };
  Result<Loaded> loaded = input.load(std::move(*source), file, keeps_details,
                                     old_ ? kMaxEditedInteractions : kMaxInteractions);
  if (!loaded) return loaded;
  if (const Result<void> spared = output_.spare_imports(*loaded); !spared) return pass_on(spared);
  if (output_.converts(file, *loaded)) {
    if (in_place_ || as_patch_)
      return bad_input(
          "--in-place and --patch keep the file's format; to convert it, give --to with --out");
    old_.reset();
  }
  return check_names(*loaded).map([&] { return std::move(*loaded); });
}

Result<void> LighteningOutput::check_names(const Loaded& input) const {
  const bool edits_scribble = old_ && input.origin;
  std::set<std::string> taken;
  for (const DeclId decl : input.protocol.protocol().declarations().ids())
    taken.insert(input.protocol.protocol().name_of(decl));
  for (const std::string& name : names_) {
    const bool is_scribble = old_ ? edits_scribble : output_.dialect().has_value();
    if (is_scribble ? !scribble::is_plain_identifier(name) : normalised(name) != name)
      return bad_input(fmt::format("--name {}: {} cannot spell this name", spell_name(name),
                                   is_scribble ? "Scribble" : "the format"));
    bool is_taken = !taken.insert(name).second;
    if (edits_scribble) {
      // scribble-java makes a class of a role, a type and a protocol alike.
      const scribble::Program& program = input.origin->program();
      const std::optional<scribble::Symbol> symbol = program.symbols.find(name);
      is_taken = is_taken || program.declared_names.contains(name) ||
                 (symbol &&
                  std::ranges::any_of(program.protocols, [&](const scribble::ProtocolDecl& each) {
                    return each.module == scribble::ModuleId::Main &&
                           (each.name == *symbol || each.role_positions.contains(*symbol));
                  }));
    }
    if (is_taken) return bad_input(fmt::format("--name {}: this name is taken", spell_name(name)));
  }
  return {};
}

Result<Revision> LighteningOutput::revise(const Loaded& input, const Analysed& output,
                                          const Lineage& lineage, bool stays_projectable) const {
  Result<Transcoded> typed = transcode(*old_, file_.string());
  if (!typed) return pass_on(typed);
  const EditableText editable(std::move(*typed), file_.string());
  const LightenedFile lightened{editable, file_,   load_options_,     input,
                                output,   lineage, stays_projectable, names_};
  return input.origin ? revise_scribble(lightened).map_error(as_error) : revise_lgt(lightened);
}

IsWritable LighteningOutput::writability(const Loaded& input) const {
  if (!old_) return {};
  return [this, &input](const Analysed& marked, const Analysed& output) {
    const Loaded with_marks{static_cast<const FileInfo&>(input), marked};
    return revise(with_marks, output, find_lineage(marked, output, marked.sites()), true)
        .has_value();
  };
}

Result<LighteningOutput::Prepared> LighteningOutput::prepare(const Loaded& input, Analysed& output,
                                                             std::span<const NodeId> erased,
                                                             bool stays_projectable) const {
  Prepared prepared{old_ || input.origin ? find_lineage(input.protocol, output, erased)
                                         : Lineage()};
  const DeclId first_new = input.protocol.protocol().declarations().limit();
  std::vector<DeclId> added;
  for (const DeclId decl : IdRange(first_new, output.protocol().declarations().limit()))
    added.push_back(decl);
  if (const std::optional<Dialect> dialect = output_.dialect(); dialect && !old_) {
    const std::optional<scribble::Origin> origin =
        input.origin ? std::optional(input.origin->through(prepared.lineage)) : std::nullopt;
    const scribble::Outline outline(output, *dialect, origin ? &*origin : nullptr, first_new);
    std::erase_if(added, [&](DeclId decl) { return outline.representative(decl) != decl; });
  }
  prepared.declarations_added = added.size();
  if (!names_.empty() && !(old_ && input.origin))
    rename_declarations(output, first_new, added, names_);
  if (old_) {
    Result<Revision> revision = erased.empty()
                                    ? Revision{*old_}
                                    : revise(input, output, prepared.lineage, stays_projectable);
    if (!revision) return pass_on(revision);
    prepared.declarations_added = revision->sessions_added;
    prepared.revision = std::move(*revision);
  }
  if (names_.size() > prepared.declarations_added)
    say(fmt::format("note: --name {} is not used, since {} added",
                    spell_name(names_[prepared.declarations_added]),
                    count_of(prepared.declarations_added, "protocol") +
                        (prepared.declarations_added == 1 ? " is" : " are")));
  return prepared;
}

Result<void> LighteningOutput::write(const Loaded& input, const Analysed& output, Prepared prepared,
                                     bool does_harm, std::optional<std::uint64_t> max_states,
                                     Json* json) const {
  if (!prepared.revision)
    return output_.write({output, input, &prepared.lineage}, max_states, json);
  Revision& revision = *prepared.revision;
  if (json != nullptr) (*json)["protocol"] = decode_text(revision.bytes, "").value().text;
  if (!as_patch_) {
    if (does_harm) revision.losses.emplace_back("the protocol working as it did");
    return replace_file(file_, old_.value(), revision);
  }
  const std::string patch = patch_for(file_, old_.value(), revision);
  if (json == nullptr) std::cout << patch;
  if (json != nullptr) (*json)["patch"] = patch;
  return {};
}

}  // namespace lc::cli
