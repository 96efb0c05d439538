#pragma once

#include "cli/options.hpp"
#include "formats/load.hpp"
#include "semantics/lts.hpp"

namespace lc::cli {

/// The options of every command that reads protocols.
class InputOptions {
 public:
  void declare(Options& options);
  LoadOptions load_options() const;
  /// Notes and warnings go to standard error.
  Result<Analysed> load(const std::filesystem::path& path) const;

 private:
  std::optional<std::size_t> format_;
  ScribbleOptions scribble_;
};

Result<Analysed> announced(Result<Loaded> loaded);
/// Expands folders, and refuses an empty list.
Result<std::vector<std::filesystem::path>> protocol_files(
    const std::vector<std::filesystem::path>& paths);

void declare_file(Options& options, std::filesystem::path& file);
void declare_semantics(Options& options, Semantics& semantics);
void declare_json(Options& options, bool& json);

}  // namespace lc::cli
