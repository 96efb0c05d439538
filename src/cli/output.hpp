#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <ostream>

#include "cli/input.hpp"
#include "cli/options.hpp"
#include "core/semantics/lts.hpp"
#include "core/syntax/lineage.hpp"
#include "harness/stored/json.hpp"
#include "scribble/reading/scribble_reader.hpp"

namespace lc::cli {

void print_json(const Json& json);

/// A protocol to write, and what it was made from.
struct Product {
  const Analysed& protocol;
  const Loaded& input;
  /// Null if the protocol is the input's own.
  const Lineage* lineage = nullptr;
};

/// The options of every command that writes a protocol.
class OutputOptions {
 public:
  void declare(Options& options);

  bool needs_tree() const { return format() != Format::Aut && !runs_the_roles(); }
  Sites sites() const { return runs_the_roles() ? Sites::Ignored : sites_for(semantics_); }
  bool runs_the_roles() const { return format() == Format::Promela; }
  /// Nothing unless it writes Scribble.
  std::optional<Dialect> dialect() const {
    if (format() != Format::Scribble && format() != Format::Nuscr) return std::nullopt;
    return format() == Format::Nuscr ? Dialect::Nuscr : Dialect::ScribbleJava;
  }
  bool has_file() const { return file_.has_value(); }
  void set_file(const std::filesystem::path& file) { file_ = file; }

  /// Whether `--out` is this very file.
  bool names(const std::filesystem::path& input) const;
  /// Whether `--to` asks for another format than the input has.
  bool converts(const std::filesystem::path& file, const Loaded& input) const;

  /// Refuses an `--out` that cannot be written, or that would put a picture in place of a protocol.
  Result<void> prepare(const std::filesystem::path& input);

  /// Refuses an `--out` that is a module which the input imports.
  Result<void> spare_imports(const Loaded& input) const;

  /// To `--out` or standard output; with `json`, into its `protocol` field in place of the latter.
  /// An input that is replaced is first saved beside itself.
  Result<void> write(const Product& product, std::optional<std::uint64_t> max_states,
                     Json* json) const;

  /// Writes a graph, in a format that needs no tree.
  Result<void> write(const Graph& protocol, const FileInfo& input,
                     std::optional<std::uint64_t> max_states, Json* json) const;

 private:
  /// The formats that lightcheck also reads come first.
  enum class Format : std::uint8_t { Lgt, Scribble, Nuscr, Dot, Aut, Latex, Promela, Json };

  Format format() const;
  std::optional<Format> format_by_name() const;
  Result<void> emit(const std::function<void(std::ostream&)>& write, const FileInfo& input,
                    Json* json) const;
  void write_to(const Product& product, std::ostream& out) const;
  void write_scribble_to(const Product& product, std::ostream& out) const;

  std::optional<Format> format_;
  Semantics semantics_ = Semantics::Unfold;
  std::optional<std::uint32_t> queue_;
  std::optional<std::filesystem::path> file_;
  bool replaces_input_ = false;
};

}  // namespace lc::cli
