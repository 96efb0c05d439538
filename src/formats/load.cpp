#include "formats/load.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include "formats/lgt_reader.hpp"
#include "formats/scanner.hpp"

namespace lc {
namespace {

// Scribble opens with a keyword and then a word or `<`. In .lgt only `rec`, `mu` and `call` do.
InputFormat format_by_content(const Source& source) {
  try {
    Scanner scanner(source, Scanner::Comments::CAndMlStyle);
    scanner.advance(0);
    if (scanner.accept_directive()) return InputFormat::Scribble;
    for (const std::string_view keyword : {"module", "import", "global", "protocol", "aux",
                                           "nested", "explicit", "timed", "type", "data", "sig"}) {
      if (!scanner.accept_word(keyword)) continue;
      return scanner.peek() == '<' || !scanner.peek_word().empty() ? InputFormat::Scribble
                                                                   : InputFormat::Lgt;
    }
  } catch (const SyntaxError&) {
    // An open comment, which the reader will report.
  }
  return InputFormat::Lgt;
}

/// The name of the format, if it is one that we write and do not read.
std::string_view output_only_format(const Source& source, const std::filesystem::path& path) {
  struct Format {
    std::string_view name;
    std::string_view extension;
    std::string_view opening;
  };
  for (const Format format : {Format{"DOT", ".dot", "digraph "}, Format{"DOT", ".gv", "digraph "},
                              Format{"Aldebaran", ".aut", "des ("}, Format{"LaTeX", ".tex", "\\"},
                              Format{"Promela", ".pml", "/* Promela"}}) {
    if (path.extension() == format.extension || source.text.starts_with(format.opening))
      return format.name;
  }
  return "";
}

Result<Analysed> with_entry(const Protocol& protocol, const std::string& entry,
                            const std::string& file) {
  std::vector<Declaration> order(protocol.declarations().begin(), protocol.declarations().end());
  const auto found = std::ranges::find_if(order, [&](const Declaration& decl) {
    return protocol.names().declarations[decl.name] == entry;
  });
  if (found == order.end())
    return bad_input(fmt::format("{}: has no declaration '{}'", file, entry));
  std::rotate(order.begin(), found, found + 1);
  Protocol reordered;
  reordered.reset(protocol.shared_names());
  for (const Declaration& decl : order) {
    reordered.declare(decl.name);
    reordered.append_subterm(protocol, decl.root, {});
  }
  return analysed(std::move(reordered));
}

Result<Loaded> load_lgt(const Source& source, const std::optional<std::string>& entry) {
  Result<Analysed> read = read_lgt(source);
  if (read && entry) read = with_entry(read->protocol(), *entry, source.name);
  if (!read) return pass_on(read);
  return Loaded{std::move(*read), {}, {}, {}, source.text.size()};
}

}  // namespace

std::string extension_of(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  for (char& byte : extension)
    byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  return extension;
}

std::optional<InputFormat> format_by_extension(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  if (extension == ".lgt") return InputFormat::Lgt;
  if (extension == ".scr" || extension == ".nuscr") return InputFormat::Scribble;
  return std::nullopt;
}

void load_each_protocol(Source source, const std::filesystem::path& path,
                        const LoadOptions& options, const LoadedVisitor& visit) {
  std::string guess = source.guess.empty() ? "" : fmt::format("{}: {}", source.name, source.guess);
  const std::string_view unreadable = output_only_format(source, path);
  const std::string file = source.name;
  const auto visit_with_guess = [&](const std::string& name, Result<Loaded> loaded) {
    if (!loaded && !unreadable.empty())
      loaded =
          bad_input(fmt::format("{}: looks like {}, which lightcheck writes but does not read; it "
                                "reads .lgt, .scr and .nuscr",
                                file, unreadable));
    if (loaded && !guess.empty()) loaded->notes.push_back(std::exchange(guess, ""));
    visit(name, std::move(loaded));
  };
  const std::optional<InputFormat> known =
      options.format ? options.format : format_by_extension(path);
  if ((known ? *known : format_by_content(source)) == InputFormat::Scribble) {
    read_each_scribble(std::move(source), path == "-" ? "" : path, options.scribble,
                       visit_with_guess);
  } else {
    visit_with_guess("", load_lgt(source, options.scribble.protocol));
  }
}

Result<Loaded> load_protocol(Source source, const std::filesystem::path& path,
                             const LoadOptions& options) {
  LoadOptions first_only = options;
  first_only.scribble.first_only = true;
  Result<Loaded> result;
  load_each_protocol(
      std::move(source), path, first_only,
      [&](const std::string&, Result<Loaded> loaded) { result = std::move(loaded); });
  return result;
}

Result<Loaded> load_protocol(const std::filesystem::path& path, const LoadOptions& options) {
  Result<Source> source = read_source(path);
  if (!source) return pass_on(source);
  return load_protocol(std::move(*source), path, options);
}

}  // namespace lc
