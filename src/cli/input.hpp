#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "cli/options.hpp"
#include "formats/folders.hpp"
#include "formats/load.hpp"
#include "semantics/lts.hpp"
#include "syntax/marker.hpp"

namespace lc::cli {

/// The options of every command that reads protocols.
class InputOptions {
 public:
  void declare(Options& options);
  void declare_erase(Options& options, std::string help);
  LoadOptions load_options() const;
  void note_if_nothing_is_hidden(Semantics semantics) const;
  const Marks& marks() const { return marks_; }

  /// For a command that only needs the LTS or the projections.
  void allow_shared_form() { scribble_.shares_past = kLargestTreeWithoutSharing; }
  /// With the marks applied. Notes and warnings go to standard error.
  Result<Loaded> load(const std::filesystem::path& path) const;
  Result<Loaded> load(Source source, const std::filesystem::path& path) const;

 private:
  std::optional<std::size_t> format_;
  ScribbleOptions scribble_;
  Marks marks_;
};

/// Says its notes and warnings.
Result<Loaded> announced(Result<Loaded> loaded);

/// Expands folders, and refuses a list that holds nothing to read.
Result<std::vector<InputFile>> protocol_files(const std::vector<std::filesystem::path>& paths);

void declare_file(Options& options, std::filesystem::path& file);
void declare_semantics(Options& options, Semantics& semantics);
void declare_json(Options& options, bool& json);
void declare_max_states(Options& options, std::optional<std::uint64_t>& bound);

}  // namespace lc::cli
