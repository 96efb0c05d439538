#include "cli/input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/unicode.hpp"
#include "base/support/wording.hpp"
#include "cli/console.hpp"
#include "core/lgt/lgt_reader.hpp"

namespace lc::cli {

namespace {

void declare_patterns(Options& options, std::string name, std::vector<MessagePattern>& patterns,
                      std::string help) {
  options
      .add({std::move(name), "MESSAGE", std::move(help) + "; may be repeated",
            [&patterns](const std::string& text) -> Result<void> {
              patterns.push_back(read_message_pattern(text));
              return {};
            }})
      .many();
}

}  // namespace

void InputOptions::declare_erase(Options& options, std::string help) {
  declare_patterns(options, "--erase", marks_.erase, std::move(help));
}

void InputOptions::declare(Options& options) {
  declare_patterns(options, "--keep", marks_.keep,
                   "Treat LABEL, or 'a->b:LABEL', as having a payload, so that it is no signal");

  declare_reading(options);
}

void InputOptions::declare_reading(Options& options) {
  constexpr std::array<std::string_view, 3> kFormats = {"lgt", "scribble", "nuscr"};
  options.choice("--from", format_, kFormats, "The input format, if the guess is wrong");
  Option& protocol = options.add(
      {"--protocol", "NAME",
       std::string("The protocol to take from a file with several") +
           (takes_two_protocols_ ? "; if given twice, the left one and the right one" : ""),
       [this](const std::string& name) -> Result<void> {
         if (name.empty()) return bad_input("is empty");
         if (protocols_.size() == 2) return bad_input("names at most the left and the right side");
         protocols_.push_back(name);
         return {};
       }});
  if (takes_two_protocols_) protocol.many();
  constexpr std::array<std::string_view, 2> kWriters = {"0.1.0", "other"};
  options.choice("--written-by", written_by_, kWriters,
                 "Whether lightcheck 0.1.0 wrote this Scribble (default: guessed from its layout)");
  options
      .text("--import-path", "DIR", import_paths_,
            "Another root of Scribble modules; may be repeated")
      .many();
}

void InputOptions::note_if_nothing_is_hidden(Semantics semantics) const {
  if (!marks_.erase.empty() && semantics == Semantics::Strict)
    say("note: --semantics strict hides nothing, so --erase has no effect");
}

LoadOptions InputOptions::load_options(Side side) const {
  LoadOptions result{.scribble = {.import_paths = import_paths_, .library = library_}};
  if (!protocols_.empty())
    result.scribble.protocol = side == Side::Left ? protocols_.front() : protocols_.back();
  if (written_by_) result.scribble.writer = written_by_;
  if (format_) result.format = *format_ == 0 ? InputFormat::Lgt : InputFormat::Scribble;
  return result;
}

Result<Loaded> InputOptions::load(const std::filesystem::path& path) const {
  return read_source(path).and_then([&](Source source) { return load(std::move(source), path); });
}

Result<Loaded> InputOptions::load(Source source, const std::filesystem::path& path,
                                  const std::function<bool(const Loaded&)>& keeps_details,
                                  std::size_t most_interactions) const {
  LoadOptions options = load_options();
  options.scribble.most_interactions = most_interactions;
  Result<Loaded> loaded = load_protocol(std::move(source), path, options);
  if (!loaded) return loaded;
  if (keeps_details && keeps_details(*loaded)) loaded->forget_dropped_details();
  say_all(loaded->remarks());
  if (const Result<void> marked = mark(loaded->protocol); !marked) return pass_on(marked);
  return loaded;
}

Result<LoadedGraph> InputOptions::load_graph(const std::filesystem::path& path, Sites sites) const {
  Result<LoadedGraph> loaded =
      ProtocolFile::open(path, load_options()).and_then([&](ProtocolFile file) {
        return file.noting_choice().graph(0, sites);
      });
  if (!loaded) return loaded;
  say_all(loaded->remarks());
  if (const Result<void> marked = mark(loaded->graph); !marked) return pass_on(marked);
  return loaded;
}

Result<void> InputOptions::mark(Graph& protocol) const {
  Marker marker(marks_);
  return marker.apply(protocol).and_then([&] { return marker.check_all_matched(); });
}

Result<std::vector<InputFile>> InputOptions::protocol_files(
    const std::vector<std::filesystem::path>& paths) {
  library_ = load_options().sharing_imports().scribble.library;
  const auto [files, libraries] = expand_folders(paths, load_options());
  if (files.empty())
    return bad_input("there is no protocol to read, only modules of types or auxiliary protocols");
  if (libraries > 0)
    say(fmt::format("note: passed over {} of types or auxiliary protocols",
                    count_of(libraries, "module")));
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
