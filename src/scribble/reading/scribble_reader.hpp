#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "scribble/reading/format_1.hpp"
#include "scribble/reading/loaded.hpp"
#include "scribble/reading/lowering.hpp"

namespace lc {

using scribble::Sites;

struct ScribbleOptions {
  std::optional<std::string> protocol{};
  std::vector<std::filesystem::path> import_paths{};
  /// Whether release 0.1.0 wrote the file. Without it, the layout decides.
  std::optional<bool> is_format_1{};
};

/// A parsed file in scribble-java's dialect, nuscr's, or that of the paper's Figure 2.
class ScribbleFile {
 public:
  /// Imports are looked for around `path`, which is empty for standard input.
  static Result<ScribbleFile> open(Source source, const std::filesystem::path& path,
                                   const ScribbleOptions& options);

  /// The protocols that are not auxiliary, in order.
  const std::vector<scribble::ProtocolId>& standalone() const { return standalone_; }
  /// The one that the options name; without a name, an error unless there is a standalone one.
  Result<std::optional<scribble::ProtocolId>> chosen() const;
  std::string name_of(scribble::ProtocolId protocol) const;
  /// Whether it declares more than one protocol and what our own directives call.
  std::optional<std::size_t> count_if_several() const;

  Result<Loaded> tree(scribble::ProtocolId entry);
  Result<LoadedGraph> graph(scribble::ProtocolId entry, Sites sites);

 private:
  ScribbleFile(scribble::Program program, ScribbleOptions options);

  template <class Form, class Build>
  Result<Form> read(scribble::ProtocolId entry, Build build);

  std::shared_ptr<scribble::Program> program_;
  ScribbleOptions options_;
  scribble::Likeness likeness_;
  std::size_t count_ = 0;
  std::vector<scribble::ProtocolId> standalone_;
  bool has_links_ = false;
};

/// Whether the text is a module that declares something, but no protocol that is not auxiliary, and
/// none that is called `unless_named`.
bool is_scribble_library(Source source, const std::optional<std::string>& unless_named);

}  // namespace lc
