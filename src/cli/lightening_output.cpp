
#include "cli/lightening_output.hpp"

#include <iostream>

#include "cli/rewriting.hpp"
#include "editing/lightened_file.hpp"
#include "projection/projectability.hpp"
#include "text/file_writing.hpp"
#include "text/files.hpp"

namespace lc::cli {

void LighteningOutput::declare(Options& options) {
  options.flag("--in-place", in_place_, "Edit FILE, and change only the text that has to change");
  options.flag("--patch", as_patch_,
               "Print that edit as a unified diff for git apply, and write nothing");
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
  Result<Loaded> loaded =
      bytes
          .and_then(
              [&](std::string& text) { return make_source(std::move(text), display_name(file)); })
          .and_then([&](Source source) { return input.load(std::move(source), file); });
  if (!loaded) return loaded;
  if (const Result<void> spared = output_.spare_imports(*loaded); !spared) return pass_on(spared);
  if (!output_.converts(file, *loaded)) return loaded;
  if (in_place_ || as_patch_)
    return bad_input(
        "--in-place and --patch keep the file's format; to convert it, give --to with --out");
  old_.reset();
  return loaded;
}

Result<Revision> LighteningOutput::revise(const Loaded& input, const Analysed& output,
                                          const Lineage& lineage, bool stays_projectable) const {
  Result<Transcoded> typed = transcode(*old_, file_.string());
  if (!typed) return pass_on(typed);
  const Manuscript manuscript(std::move(*typed), file_.string());
  const LightenedFile lightened{
      manuscript, file_, load_options_, input, output, lineage, [&](const Loaded& again) {
        return !stays_projectable || !again.with_invitations ||
               Projection().decide(again.with_invitations->graph) == Projectability::Projectable;
      }};
  return input.origin ? revise_scribble(lightened) : revise_lgt(lightened);
}

Result<void> LighteningOutput::write(const Loaded& input, const Analysed& output,
                                     std::span<const NodeId> erased, bool stays_projectable,
                                     std::optional<std::uint64_t> max_states, Json* json) const {
  const Lineage lineage =
      old_ || input.origin ? find_lineage(input.protocol, output, erased) : Lineage();
  if (!old_) return output_.write({output, input, &lineage}, max_states, json);
  const Result<Revision> revision =
      erased.empty() ? Revision{*old_} : revise(input, output, lineage, stays_projectable);
  if (!revision) return pass_on(revision);
  if (json != nullptr) (*json)["protocol"] = decode_text(revision->bytes, "").value().text;
  if (!as_patch_) return replace_file(file_, *old_, *revision);
  const std::string patch = patch_for(file_, *old_, *revision);
  if (json == nullptr) std::cout << patch;
  if (json != nullptr) (*json)["patch"] = patch;
  return {};
}

}  // namespace lc::cli
