#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "cli/input.hpp"
#include "cli/output.hpp"
#include "editing/manuscript.hpp"

namespace lc::cli {

/// Where `lighten` puts its result: into the input file, into a patch, or wherever `convert` would.
class LighteningOutput {
 public:
  void declare(Options& options);

  /// Checks the options and the destination, and reads the file.
  Result<Loaded> load(const std::filesystem::path& file, const InputOptions& input);

  /// `stays_projectable` says that the output is so, and that an edited file has to be.
  Result<void> write(const Loaded& input, const Analysed& output, std::span<const NodeId> erased,
                     bool stays_projectable, std::optional<std::uint64_t> max_states,
                     Json* json) const;

 private:
  Result<Revision> revise(const Loaded& input, const Analysed& output, const Lineage& lineage,
                          bool stays_projectable) const;

  OutputOptions output_;
  bool in_place_ = false;
  bool as_patch_ = false;
  std::filesystem::path file_;
  LoadOptions load_options_;
  /// The file's bytes, if it is to be edited.
  std::optional<std::string> old_;
};

}  // namespace lc::cli
