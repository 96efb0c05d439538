#include "cli/output.hpp"

#include <iostream>
#include <sstream>

#include "cli/console.hpp"
#include "cli/destinations.hpp"
#include "cli/input.hpp"
#include "formats/dot_writer.hpp"
#include "formats/file_writing.hpp"
#include "formats/latex_writer.hpp"
#include "formats/lgt_writer.hpp"
#include "formats/lts/aut_writer.hpp"
#include "formats/scribble_writer.hpp"

namespace lc::cli {

void print_json(const Json& json) { std::cout << json_text(json); }

void OutputOptions::declare(Options& options) {
  constexpr std::array<std::string_view, 6> kFormats = {"lgt", "scribble", "nuscr",
                                                        "dot", "aut",      "latex"};
  options.choice("--to", format_, kFormats, "The output format (default: that of --out, or lgt)");
  options.choice("--semantics", semantics_, kSemanticsNames,
                 "The LTS for --to aut (default unfold)");
  options.text("--out", "FILE", file_, "Write to this file, whole or not at all");
}

OutputOptions::Format OutputOptions::format() const {
  constexpr std::array<std::string_view, 6> kExtensions = {".lgt", ".scr", ".nuscr",
                                                           ".dot", ".aut", ".tex"};
  if (format_ || !file_) return format_.value_or(Format::Lgt);
  return value_named<Format>(kExtensions, file_->extension().string()).value_or(Format::Lgt);
}

void OutputOptions::write_to(const Analysed& protocol, std::ostream& out) const {
  switch (format()) {
    case Format::Lgt: write_lgt(protocol.protocol(), out); return;
    case Format::Aut: write_aut(protocol, semantics_, out); return;
    case Format::Latex: write_latex(protocol.protocol(), out); return;
    case Format::Dot: write_dot(std::array{Panel{&protocol}}, "", out); return;
    case Format::Scribble:
    case Format::Nuscr: break;
  }
  const std::string module =
      file_ ? file_->stem().string() : protocol.protocol().name_of(DeclId::Entry);
  const Dialect dialect = format() == Format::Nuscr ? Dialect::Nuscr : Dialect::ScribbleJava;
  for (const std::string& warning : write_scribble(protocol, dialect, module, out))
    say("warning: " + warning);
}

Result<void> OutputOptions::prepare(const std::filesystem::path& input) const {
  if (!file_) return {};
  if (format() <= Format::Nuscr) return check_writable(*file_);
  return Destinations({{input}}).claim("--out", file_);
}

Result<void> OutputOptions::write(const Analysed& protocol, const Loaded& /*origin*/,
                                  Json* json) const {
  const bool to_file = file_ && *file_ != "-";
  if (json != nullptr) {
    std::ostringstream text;
    write_to(protocol, text);
    (*json)["protocol"] = text.str();
    return to_file ? write_file(*file_, text.str()) : Result<void>();
  }
  if (to_file) return write_file(*file_, [&](std::ostream& out) { write_to(protocol, out); });
  write_to(protocol, std::cout);
  return {};
}

}  // namespace lc::cli
