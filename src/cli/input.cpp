#include "cli/input.hpp"

#include "cli/console.hpp"

namespace lc::cli {

void InputOptions::declare(Options& options) {
  constexpr std::array<std::string_view, 3> kFormats = {"lgt", "scribble", "nuscr"};
  options.choice("--from", format_, kFormats, "The input format, if the guess is wrong");
  options.text("--protocol", "NAME", scribble_.protocol,
               "The protocol to take from a file with several");
  options
      .text("--import-path", "DIR", scribble_.import_paths,
            "Another root of Scribble modules; may be repeated")
      .many();
}

LoadOptions InputOptions::load_options() const {
  LoadOptions result{std::nullopt, scribble_};
  if (format_) result.format = *format_ == 0 ? InputFormat::Lgt : InputFormat::Scribble;
  return result;
}

Result<Analysed> InputOptions::load(const std::filesystem::path& path) const {
  return announced(load_protocol(path, load_options()));
}

Result<Analysed> announced(Result<Loaded> loaded) {
  if (!loaded) return pass_on(loaded);
  for (const std::string& note : loaded->notes) say("note: " + note);
  for (const std::string& warning : loaded->warnings) say("warning: " + warning);
  return std::move(loaded->protocol);
}

Result<std::vector<std::filesystem::path>> protocol_files(
    const std::vector<std::filesystem::path>& paths) {
  auto files = expand_folders(paths);
  if (files && files->empty())
    return bad_input(paths.front().string() + ": the folder holds no .lgt, .scr or .nuscr file");
  return files;
}

void declare_file(Options& options, std::filesystem::path& file) {
  options.text("FILE", "", file, "A .lgt, .scr or .nuscr file, or - for standard input");
}

void declare_semantics(Options& options, Semantics& semantics) {
  options.choice("--semantics", semantics, kSemanticsNames,
                 "What is silent, and whether rec unfolds (default unfold)");
}

void declare_json(Options& options, bool& json) {
  options.flag("--json", json, "Print the result as one JSON object");
}

}  // namespace lc::cli
