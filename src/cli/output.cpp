#include "cli/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iostream>
#include <sstream>

#include "cli/console.hpp"
#include "cli/destinations.hpp"
#include "cli/input.hpp"
#include "cli/scribble_advice.hpp"
#include "formats/dot_writer.hpp"
#include "formats/file_writing.hpp"
#include "formats/latex_writer.hpp"
#include "formats/lgt_writer.hpp"
#include "formats/load.hpp"
#include "formats/lts/aut_writer.hpp"
#include "formats/promela/promela_writer.hpp"

namespace lc::cli {
namespace {

bool names_another_format(std::string_view extension) {
  constexpr auto kOthers = std::to_array<std::string_view>(
      {".svg", ".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps", ".ps", ".html", ".json", ".xml",
       ".csv", ".md", ".yaml", ".mcrl2", ".lts", ".fsm", ".puml"});
  return std::ranges::count(kOthers, extension) > 0;
}

}  // namespace

void print_json(const Json& json) { std::cout << json_text(json); }

void OutputOptions::declare(Options& options) {
  constexpr std::array<std::string_view, 7> kFormats = {"lgt", "scribble", "nuscr",  "dot",
                                                        "aut", "latex",    "promela"};
  options.choice("--to", format_, kFormats, "The output format (default: that of --out, or lgt)");
  options.choice("--semantics", semantics_, kSemanticsNames,
                 "The LTS for --to aut (default unfold)");
  options.number("--queue", queue_, 1, kLongestQueue,
                 "The room in each channel, for --to promela (default 2)");
  options.text("--out", "FILE", file_, "Write to this file, whole or not at all");
}

std::optional<OutputOptions::Format> OutputOptions::format_by_name() const {
  constexpr std::array<std::string_view, 7> kExtensions = {".lgt", ".scr", ".nuscr", ".dot",
                                                           ".aut", ".tex", ".pml"};
  const std::string extension = file_ ? extension_of(*file_) : "";
  return extension == ".gv" ? Format::Dot : value_named<Format>(kExtensions, extension);
}

OutputOptions::Format OutputOptions::format() const {
  return format_ ? *format_ : format_by_name().value_or(Format::Lgt);
}

Result<void> OutputOptions::prepare(const std::filesystem::path& input) const {
  if (queue_ && format() != Format::Promela) return bad_input("--queue needs --to promela");
  if (!file_) return {};
  if (names_another_format(extension_of(*file_))) {
    say(
        fmt::format("warning: lightcheck does not write {} files, so {} gets {}; for a picture, "
                    "give --to dot and run Graphviz",
                    file_->extension().string(), file_->string(),
                    format_ ? "the text that --to asks for" : ".lgt text"));
  }
  if (format() <= Format::Nuscr) return check_writable(*file_);
  return Destinations({{input}}).claim("--out", file_);
}

void OutputOptions::write_to(const Analysed& protocol, const Loaded& origin,
                             std::ostream& out) const {
  if (format() == Format::Aut) return write_aut(protocol, semantics_, out);
  if (format() == Format::Latex) return write_latex(protocol.protocol(), out);
  if (format() == Format::Dot) return write_dot(std::array{Panel{&protocol}}, "", out);
  if (format() == Format::Lgt) {
    if (const std::optional<std::string> loss = loss_of_connections(protocol))
      say("warning: " + *loss);
    return write_lgt(protocol.protocol(), out);
  }
  const bool is_named = file_ && file_to_replace(*file_);
  const ScribbleTarget target{
      format() == Format::Nuscr ? Dialect::Nuscr : Dialect::ScribbleJava,
      is_named ? file_->stem().string() : protocol.protocol().name_of(DeclId::Entry),
      origin.details};
  for (const std::string& warning : write_scribble(protocol, target, out))
    say("warning: " + warning);
  for (const std::string& warning : likely_refusals(protocol, target.dialect))
    say("warning: " + warning);
}

Result<void> OutputOptions::write(const Analysed& protocol, const Loaded& origin,
                                  std::optional<std::uint64_t> max_states, Json* json) const {
  // Only a model can be refused, and that must be known before anything is written.
  const Result<std::string> model =
      runs_the_roles() ? to_promela(protocol, queue_.value_or(kDefaultQueue), max_states) : "";
  if (!model) return pass_on(model);
  const auto print = [&](std::ostream& out) {
    out << *model;
    if (!runs_the_roles()) write_to(protocol, origin, out);
  };
  const bool to_file = file_ && *file_ != "-";
  if (json != nullptr) {
    std::ostringstream text;
    print(text);
    (*json)["protocol"] = text.str();
    return to_file ? write_file(*file_, text.str()) : Result<void>();
  }
  if (to_file) return write_file(*file_, print);
  print(std::cout);
  return {};
}

}  // namespace lc::cli
