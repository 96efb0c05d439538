#include "formats/loading/load.hpp"

#include <fmt/format.h>

#include "base/text/scanner.hpp"
#include "core/lgt/lgt_reader.hpp"
#include "scribble/reading/scribble_reader.hpp"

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
  reordered.reset_like(protocol);
  for (const Declaration& decl : order) {
    reordered.declare(decl.name);
    reordered.append_subterm(protocol, decl.root, {});
  }
  return analysed(std::move(reordered));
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

InputFormat format_of(const Source& source, const std::filesystem::path& path,
                      const LoadOptions& options) {
  const std::optional<InputFormat> known =
      options.format ? options.format : format_by_extension(path);
  return known ? *known : format_by_content(source);
}

LoadOptions LoadOptions::sharing_imports() const {
  LoadOptions sharing = *this;
  sharing.scribble.library = std::make_shared<scribble::Library>(scribble.import_paths);
  return sharing;
}

Result<ProtocolFile> ProtocolFile::open(Source source, const std::filesystem::path& path,
                                        const LoadOptions& options) {
  ProtocolFile file;
  file.file_ = source.name;
  file.is_chosen_ = options.scribble.protocol.has_value();
  if (!source.guess.empty())
    file.notes_.push_back(fmt::format("{}: {}", source.name, source.guess));
  const std::string_view unreadable = output_only_format(source, path);
  const bool is_pointer = source.text.starts_with("version https://git-lfs");
  const auto refusal = [&](const Error& error) {
    if (is_pointer)
      return bad_input(file.file_ +
                       ": is a Git LFS pointer; install Git LFS, and run `git lfs pull`");
    if (unreadable.empty()) return tl::unexpected(error);
    return bad_input(
        fmt::format("{}: looks like {}, which lightcheck writes but does not read; it reads .lgt, "
                    ".scr and .nuscr",
                    file.file_, unreadable));
  };
  if (format_of(source, path, options) == InputFormat::Scribble) {
    Result<ScribbleFile> parsed =
        ScribbleFile::open(std::move(source), path == "-" ? "" : path, options.scribble);
    const auto chosen = parsed.and_then([](const ScribbleFile& opened) { return opened.chosen(); });
    if (!chosen) return refusal(chosen.error());
    file.entries_ = *chosen ? std::vector{**chosen} : parsed->standalone();
    file.scribble_ = std::make_shared<ScribbleFile>(std::move(*parsed));
    return file;
  }
  Result<Analysed> read = read_lgt(source);
  if (read && options.scribble.protocol)
    read = with_entry(read->protocol(), *options.scribble.protocol, source.name);
  if (!read) return refusal(read.error());
  file.protocol_ = std::move(*read);
  file.entry_name_ = file.protocol_.protocol().name_of(DeclId::Entry);
  file.bytes_ = source.text.size();
  if (options.keeps_places)
    file.places_ = std::make_shared<LgtPlaces>(std::move(source), file.protocol_.protocol());
  return file;
}

Result<ProtocolFile> ProtocolFile::open(const std::filesystem::path& path,
                                        const LoadOptions& options) {
  return read_source(path).and_then(
      [&](Source source) { return open(std::move(source), path, options); });
}

std::string ProtocolFile::name(std::size_t position) const {
  return scribble_ ? scribble_->name_of(entries_[position]) : entry_name_;
}

std::vector<std::string> ProtocolFile::others() const {
  std::vector<std::string> names;
  for (std::size_t k = 0; scribble_ && k < scribble_->standalone().size(); ++k) {
    if (scribble_->standalone()[k] != entries_.front())
      names.push_back(scribble_->name_of(scribble_->standalone()[k]));
  }
  return names;
}

ProtocolFile& ProtocolFile::noting_choice() {
  if (const std::optional<std::size_t> count =
          scribble_ && !is_chosen_ ? scribble_->count_if_several() : std::nullopt)
    notes_.insert(notes_.begin(),
                  fmt::format("{}: took protocol {} of {} (--protocol takes another)", file_,
                              name(0), *count));
  return *this;
}

Result<Loaded> ProtocolFile::tree(std::size_t position) {
  if (!scribble_)
    return Loaded{{.notes = std::exchange(notes_, {}), .lgt_bytes = bytes_}, std::move(protocol_)};
  ScribbleFindings found{std::exchange(notes_, {})};
  Result<Analysed> tree = scribble_->tree(entries_[position], found);
  if (!tree) return pass_on(tree);
  return Loaded{FileInfo::of(std::move(found)), std::move(*tree)};
}

Result<LoadedGraph> ProtocolFile::graph(std::size_t position, Sites sites) {
  if (!scribble_) {
    return LoadedGraph{
        {.notes = std::exchange(notes_, {}), .lgt_bytes = bytes_}, std::move(protocol_), places_};
  }
  ScribbleFindings found{std::exchange(notes_, {})};
  Result<Graph> graph = scribble_->graph(entries_[position], sites, found);
  if (!graph) return pass_on(graph);
  return LoadedGraph{FileInfo::of(std::move(found)), std::move(*graph)};
}

Result<Loaded> load_protocol(Source source, const std::filesystem::path& path,
                             const LoadOptions& options) {
  return ProtocolFile::open(std::move(source), path, options).and_then([](ProtocolFile file) {
    return file.noting_choice().tree(0);
  });
}

Result<Loaded> load_protocol(const std::filesystem::path& path, const LoadOptions& options) {
  Result<Source> source = read_source(path);
  if (!source) return pass_on(source);
  return load_protocol(std::move(*source), path, options);
}

}  // namespace lc
