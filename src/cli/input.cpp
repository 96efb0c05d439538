#include "cli/input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "formats/lgt_reader.hpp"
#include "support/unicode.hpp"

namespace lc::cli {

namespace {

// As the notation reads it, so that a message can be pasted from any report. Failing that, the text
// is the label.
KeepPattern keep_pattern(const std::string& text) {
  for (const std::string_view any_roles : {"", "a -> b : "}) {
    const Result<Protocol> read =
        make_source(fmt::format("{}{}. end", any_roles, text), "").and_then(parse_lgt);
    if (!read || read->node_count() != 2 || !(*read)[NodeId::First].is(Kind::Interaction)) continue;
    const Vocabulary& names = read->names();
    const Node& message = (*read)[NodeId::First];
    KeepPattern pattern{text, std::nullopt, names.labels[read->first_message(NodeId::First).label]};
    if (any_roles.empty())
      pattern.roles = {names.roles[message.sender()], names.roles[message.receiver()]};
    return pattern;
  }
  return {text, std::nullopt, composed(text)};
}

}  // namespace

void InputOptions::declare(Options& options) {
  options
      .add({"--keep", "MESSAGE",
            "Treat LABEL, or 'a->b:LABEL', as having a payload, so that it is no signal; may be "
            "repeated",
            [this](const std::string& text) -> Result<void> {
              keep_.push_back(keep_pattern(text));
              return {};
            }})
      .many();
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

Result<Loaded> InputOptions::load(const std::filesystem::path& path) const {
  return read_source(path).and_then([&](Source source) { return load(std::move(source), path); });
}

Result<Loaded> InputOptions::load(Source source, const std::filesystem::path& path) const {
  Result<Loaded> loaded = announced(load_protocol(std::move(source), path, load_options()));
  if (!loaded) return loaded;
  Keeper keeper(keep_);
  keeper.apply(loaded->protocol);
  if (loaded->with_invitations) keeper.apply(*loaded->with_invitations);
  if (const Result<void> matched = keeper.check_all_matched(); !matched) return pass_on(matched);
  return loaded;
}

Result<Loaded> announced(Result<Loaded> loaded) {
  if (!loaded) return pass_on(loaded);
  say_all({loaded->notes, loaded->warnings});
  return loaded;
}

Result<std::vector<InputFile>> protocol_files(const std::vector<std::filesystem::path>& paths) {
  std::vector<InputFile> files = expand_folders(paths);
  if (std::ranges::none_of(files, &std::string::empty, &InputFile::problem))
    return pass_on(files.front().read());
  return files;
}

void declare_file(Options& options, std::filesystem::path& file) {
  options.text("FILE", "", file, "A .lgt, .scr or .nuscr file, or - for standard input");
}

void declare_semantics(Options& options, Semantics& semantics) {
  options.choice("--semantics", semantics, kSemanticsNames,
                 "What is silent, and whether rec unfolds (default unfold)");
}

void declare_max_states(Options& options, std::optional<std::uint64_t>& bound) {
  options.number("--max-states", bound, 1, kAnyNumber,
                 "Give up, as inconclusive, past this many states (default: grows with the input)");
}

void declare_json(Options& options, bool& json) {
  options.flag("--json", json, "Print the result as one JSON object");
}

}  // namespace lc::cli
