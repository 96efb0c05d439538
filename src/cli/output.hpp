#pragma once

#include <filesystem>
#include <optional>
#include <ostream>

#include "campaign/stored/result_json.hpp"
#include "cli/options.hpp"
#include "formats/load.hpp"

namespace lc::cli {

void print_json(const Json& json);

/// The options of every command that writes a protocol.
class OutputOptions {
 public:
  void declare(Options& options);
  bool takes_shared_form() const { return format() == Format::Aut; }
  bool runs_the_roles() const { return format() == Format::Promela; }

  /// Refuses an `--out` that cannot be written, or that would put a picture in place of a protocol.
  Result<void> prepare(const std::filesystem::path& input) const;
  /// To `--out` or standard output; with `json`, into its `protocol` field in place of the latter.
  /// `origin` is what the protocol was made from.
  Result<void> write(const Analysed& protocol, const Loaded& origin,
                     std::optional<std::uint64_t> max_states, Json* json) const;

 private:
  /// Those that are read again come first.
  enum class Format : std::uint8_t { Lgt, Scribble, Nuscr, Dot, Aut, Latex, Promela };

  Format format() const;
  std::optional<Format> format_by_name() const;
  void write_to(const Analysed& protocol, const Loaded& origin, std::ostream& out) const;

  std::optional<Format> format_;
  Semantics semantics_ = Semantics::Unfold;
  std::optional<std::uint32_t> queue_;
  std::optional<std::filesystem::path> file_;
};

}  // namespace lc::cli
