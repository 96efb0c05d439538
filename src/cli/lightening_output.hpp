#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "cli/input.hpp"
#include "cli/output.hpp"
#include "formats/editing/editable_text.hpp"
#include "roles/suggestions/suggestions.hpp"

namespace lc::cli {

/// Where `lighten` puts its result: into the input file, into a patch, or wherever `convert` would.
class LighteningOutput {
 public:
  void declare(Options& options);

  /// Checks the options and the destination, and reads the file.
  Result<Loaded> load(const std::filesystem::path& file, const InputOptions& input);

  /// For lists that are to be suggested. Both this and `input` must outlive it.
  IsWritable writability(const Loaded& input) const;

  /// A result that is ready to be written.
  struct Prepared {
    Lineage lineage;
    /// If the file is edited.
    std::optional<Revision> revision{};
    /// The new declarations as they are written, where copies are one.
    std::size_t declarations_added = 0;
  };
  /// Gives `output` the names that were asked for. `stays_projectable` says that it is so, and that
  /// an edited file has to be.
  Result<Prepared> prepare(const Loaded& input, Analysed& output, std::span<const NodeId> erased,
                           bool stays_projectable) const;
  /// A file is saved before it is edited into a protocol that `does_harm`.
  Result<void> write(const Loaded& input, const Analysed& output, Prepared prepared, bool does_harm,
                     std::optional<std::uint64_t> max_states, Json* json) const;

 private:
  Result<void> check_names(const Loaded& input) const;
  Result<Revision> revise(const Loaded& input, const Analysed& output, const Lineage& lineage,
                          bool stays_projectable) const;

  std::vector<std::string> names_;
  OutputOptions output_;
  bool in_place_ = false;
  bool as_patch_ = false;
  std::filesystem::path file_;
  LoadOptions load_options_;
  /// The file's bytes, if it is to be edited.
  std::optional<std::string> old_;
};

}  // namespace lc::cli
