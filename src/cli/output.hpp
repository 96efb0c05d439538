#pragma once

#include "campaign/stored/result_json.hpp"
#include "cli/options.hpp"

namespace lc::cli {

void print_json(const Json& json);

/// The options of every command that writes a protocol.
class OutputOptions {
 public:
  void declare(Options& options);
  /// To `--out` or standard output; with `json`, into its `protocol` field in place of the latter.
  Result<void> write(const Analysed& protocol, Json* json) const;

 private:
  enum class Format : std::uint8_t { Lgt, Scribble, Nuscr, Dot, Aut, Latex };
  Format format() const;
  void write_to(const Analysed& protocol, std::ostream& out) const;

  std::optional<Format> format_;
  Semantics semantics_ = Semantics::Unfold;
  std::optional<std::filesystem::path> file_;
};

}  // namespace lc::cli
