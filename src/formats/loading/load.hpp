#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/loading/loaded.hpp"
#include "scribble/reading/options.hpp"

namespace lc {
namespace scribble {
enum class ProtocolId : std::uint32_t;
}
class ScribbleFile;

enum class InputFormat : std::uint8_t { Lgt, Scribble };

struct LoadOptions {
  /// By default it is guessed from the extension, or else from the first word.
  std::optional<InputFormat> format{};
  /// For `.lgt`, `protocol` names the declaration to take as the entry.
  ScribbleOptions scribble{};
  /// Whether a graph's places are wanted, for which the text of a `.lgt` file has to be kept.
  bool keeps_places = false;

  /// A copy under which files share the modules that they import. It is for one thread at a time.
  LoadOptions sharing_imports() const;
};

/// A file in any input format. Its protocols are those that are not auxiliary, or the only one that
/// the options or the format allow; there is at least one. Each can be taken once.
class ProtocolFile {
 public:
  /// `-` is standard input.
  static Result<ProtocolFile> open(Source source, const std::filesystem::path& path,
                                   const LoadOptions& options);

  static Result<ProtocolFile> open(const std::filesystem::path& path, const LoadOptions& options);

  std::size_t count() const { return scribble_ ? entries_.size() : 1; }
  std::string name(std::size_t position) const;
  /// The protocols besides the first that could have been chosen.
  std::vector<std::string> others() const;

  Result<Loaded> tree(std::size_t position);
  Result<LoadedGraph> graph(std::size_t position, Sites sites);

  /// Has the next protocol that is taken say so, if the first is to be one of several.
  ProtocolFile& noting_choice();

 private:
  std::string file_;
  std::vector<std::string> notes_;
  bool is_chosen_ = false;
  std::shared_ptr<ScribbleFile> scribble_;
  std::vector<scribble::ProtocolId> entries_;
  /// For `.lgt`.
  Analysed protocol_;
  std::string entry_name_;
  std::shared_ptr<LgtPlaces> places_;
  std::size_t bytes_ = 0;
};

/// The first protocol of a file, as a tree.
Result<Loaded> load_protocol(const std::filesystem::path& path, const LoadOptions& options = {});
Result<Loaded> load_protocol(Source source, const std::filesystem::path& path,
                             const LoadOptions& options);

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

std::optional<InputFormat> format_by_extension(const std::filesystem::path& path);

InputFormat format_of(const Source& source, const std::filesystem::path& path,
                      const LoadOptions& options);

}  // namespace lc
