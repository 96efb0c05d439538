#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "cli/options.hpp"
#include "core/semantics/equivalence.hpp"
#include "core/semantics/lts.hpp"
#include "core/syntax/marker.hpp"
#include "formats/loading/folders.hpp"
#include "formats/loading/load.hpp"

namespace lc::cli {

/// The options of every command that reads protocols.
class InputOptions {
 public:
  void declare(Options& options);

  /// Without `--keep`, for a command that hides nothing.
  void declare_reading(Options& options);
  void declare_erase(Options& options, std::string help);
  LoadOptions load_options(Side side = Side::Left) const;
  void note_if_nothing_is_hidden(Semantics semantics) const;
  const Marks& marks() const { return marks_; }

  /// Lets `--protocol` be given twice, for the left and the right side.
  void allow_two_protocols() { takes_two_protocols_ = true; }
  /// Expands folders, and refuses a list that holds nothing to read. From now on, the files that
  /// are loaded share their imports.
  Result<std::vector<InputFile>> protocol_files(const std::vector<std::filesystem::path>& paths);

  /// With the marks applied. Notes and warnings go to standard error.
  Result<Loaded> load(const std::filesystem::path& path) const;
  /// `keeps_details` says whether the command will, once it has seen what was read.
  Result<Loaded> load(Source source, const std::filesystem::path& path,
                      const std::function<bool(const Loaded&)>& keeps_details = {},
                      std::size_t most_interactions = kMaxInteractions) const;
  Result<LoadedGraph> load_graph(const std::filesystem::path& path, Sites sites) const;

 private:
  Result<void> mark(Graph& protocol) const;

  std::optional<std::size_t> format_;
  std::optional<Writer> written_by_;
  std::vector<std::string> protocols_;
  bool takes_two_protocols_ = false;
  std::vector<std::filesystem::path> import_paths_;
  std::shared_ptr<scribble::Library> library_;
  Marks marks_;
};

/// The semantics needs no sites if it hides none.
inline Sites sites_for(Semantics semantics) {
  return semantics == Semantics::Strict ? Sites::Ignored : Sites::Found;
}

void declare_file(Options& options, std::filesystem::path& file);
void declare_semantics(Options& options, Semantics& semantics);
void declare_json(Options& options, bool& json);
void declare_max_states(Options& options, std::optional<std::uint64_t>& bound);

}  // namespace lc::cli
