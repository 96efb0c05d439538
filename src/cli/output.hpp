#pragma once

#include <filesystem>

#include "campaign/stored/result_json.hpp"
#include "cli/options.hpp"
#include "formats/load.hpp"

namespace lc::cli {

void print_json(const Json& json);

/// The options of every command that writes a protocol.
class OutputOptions {
 public:
  void declare(Options& options);
  /// Refuses an `--out` that cannot be written, or that would put a picture in place of a protocol.
  Result<void> prepare(const std::filesystem::path& input) const;
  /// To `--out` or standard output; with `json`, into its `protocol` field in place of the latter.
  /// `origin` is what the protocol was made from.
  Result<void> write(const Analysed& protocol, const Loaded& origin, Json* json) const;

 private:
  enum class Format : std::uint8_t { Lgt, Scribble, Nuscr, Dot, Aut, Latex };
  Format format() const;
  void write_to(const Analysed& protocol, std::ostream& out) const;

  std::optional<Format> format_;
  Semantics semantics_ = Semantics::Unfold;
  std::optional<std::filesystem::path> file_;
};

}  // namespace lc::cli
