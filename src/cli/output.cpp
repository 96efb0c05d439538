#include "cli/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iostream>
#include <sstream>

#include "base/support/counting_buffer.hpp"
#include "base/support/wording.hpp"
#include "base/text/file_writing.hpp"
#include "base/text/files.hpp"
#include "cli/console.hpp"
#include "cli/destinations.hpp"
#include "cli/input.hpp"
#include "cli/rewriting.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "formats/loading/load.hpp"
#include "formats/writing/aut_writer.hpp"
#include "formats/writing/dot_writer.hpp"
#include "formats/writing/latex_writer.hpp"
#include "formats/writing/promela_writer.hpp"
#include "harness/external/protocol_json.hpp"
#include "roles/projection/connections.hpp"
#include "roles/projection/projectability.hpp"
#include "scribble/reading/origin.hpp"
#include "scribble/writing/scribble_writer.hpp"

namespace lc::cli {
namespace {

bool names_another_format(std::string_view extension) {
  constexpr auto kOthers = std::to_array<std::string_view>(
      {".svg", ".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps", ".ps", ".html", ".json", ".xml",
       ".csv", ".md", ".yaml", ".mcrl2", ".lts", ".fsm", ".puml"});
  return std::ranges::count(kOthers, extension) > 0;
}

void warn_if_invitations_are_lost(const Graph& written, const FileInfo& input) {
  if (input.with_invitations && &written != &input.with_invitations->graph && !input.other_caller)
    say("warning: the roles that are passed to 'calls' are no longer told of the call beforehand");
}

void warn_if_dwarfed(const FileInfo& input, std::size_t output_bytes) {
  constexpr std::size_t kLeastBytes = 50'000;
  constexpr std::size_t kLeastRatio = 50;
  std::size_t input_bytes = input.lgt_bytes;
  if (input.origin) {
    for (const scribble::Module& module : input.origin->program().modules)
      input_bytes += module.source.text.size();
  }
  if (output_bytes < kLeastBytes || output_bytes < kLeastRatio * input_bytes) return;
  say(
      fmt::format("warning: the output has {} bytes, {} times as many as the input, since it "
                  "spells out what the input shares between paths",
                  number_in_words(static_cast<double>(output_bytes)), output_bytes / input_bytes));
}

}  // namespace

void print_json(const Json& json) { std::cout << json_text(json); }

void OutputOptions::declare(Options& options) {
  constexpr std::array<std::string_view, 8> kFormats = {"lgt", "scribble", "nuscr",   "dot",
                                                        "aut", "latex",    "promela", "json"};
  options.choice("--to", format_, kFormats, "The output format (default: that of --out, or lgt)");
  options.choice("--semantics", semantics_, kSemanticsNames,
                 "The LTS for --to aut (default unfold)");
  options.number("--queue", queue_, 1, kLongestQueue,
                 "For --to promela: the room in each channel that a loop feeds (default 2), and "
                 "the least in any other");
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

bool OutputOptions::names(const std::filesystem::path& input) const {
  const std::optional<std::filesystem::path> file = file_ ? file_to_replace(*file_) : std::nullopt;
  std::error_code ignored;
  return file && std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, *file, ignored);
}

bool OutputOptions::converts(const std::filesystem::path& file, const Loaded& input) const {
  if (!format_) return false;
  if (!input.origin) return format_ != Format::Lgt;
  const bool is_module = !input.origin->program().modules.front().name.empty();
  if (format_ == Format::Scribble) return !is_module && extension_of(file) == ".nuscr";
  return format_ != Format::Nuscr || is_module;
}

Result<void> OutputOptions::spare_imports(const Loaded& input) const {
  if (!input.origin) return {};
  for (const scribble::Module& module : std::span(input.origin->program().modules).subspan(1)) {
    if (names(module.path)) {
      return bad_input(fmt::format(
          "--out {}: that is the module {}, which the input imports, and it would be replaced",
          file_->string(), module.name));
    }
  }
  return {};
}

Result<void> OutputOptions::prepare(const std::filesystem::path& input) {
  replaces_input_ = names(input);
  if (queue_ && format() != Format::Promela) return bad_input("--queue needs --to promela");
  if (!file_) return {};
  const bool is_json_file = format() == Format::Json && extension_of(*file_) == ".json";
  if (names_another_format(extension_of(*file_)) && !is_json_file) {
    say(
        fmt::format("warning: lightcheck does not write {} files, so {} gets {}; for a picture, "
                    "give --to dot and run Graphviz",
                    file_->extension().string(), file_->string(),
                    format_ ? "the text that --to asks for" : ".lgt text"));
  }
  if (format() <= Format::Nuscr) return check_writable(*file_);
  return Destinations({{input}}).claim("--out", file_);
}

void OutputOptions::write_to(const Product& product, std::ostream& out) const {
  const Analysed& protocol = product.protocol;
  if (format() == Format::Latex) return write_latex(protocol.protocol(), out);
  if (format() == Format::Json) {
    std::string line;
    append_json_protocol(protocol.protocol(), line);
    out << line << '\n';
    return;
  }
  if (format() == Format::Dot) return write_dot(std::array{Panel{&protocol}}, "", out);
  const auto& origin = product.input.origin;
  if (format() != Format::Nuscr && origin &&
      origin->program().modules[origin->module()].has_reliable_role &&
      protocol.protocol().names().labels.find(kCrash))
    say("warning: this format has no 'reliable', so crash() becomes a signal; read it with --keep "
        "crash");
  if (format() != Format::Lgt) return write_scribble_to(product, out);
  if (rests_on_connections(protocol)) {
    say("warning: a role that only some branches connect counts as waiting in .lgt, so this text "
        "is not projectable; --to scribble keeps it so");
  }
  write_lgt(protocol.protocol(), out);
}

void OutputOptions::write_scribble_to(const Product& product, std::ostream& out) const {
  const Analysed& protocol = product.protocol;
  std::shared_ptr<const scribble::Origin> origin = product.input.origin;
  if (origin && product.lineage != nullptr)
    origin = std::make_shared<scribble::Origin>(origin->through(*product.lineage));
  const bool is_named = file_ && file_to_replace(*file_);
  ScribbleTarget target{
      dialect().value(),
      is_named ? file_->stem().string() : protocol.protocol().name_of(DeclId::Entry), origin.get(),
      product.input.protocol.protocol().declarations().limit()};
  // The file stays where it is, and so in its package.
  if (const std::string module = origin ? origin->program().modules.front().name : "";
      replaces_input_)
    target.package = module.substr(0, module.rfind('.') + 1);
  say_all(write_scribble(protocol, target, out));
  if (Projection().decide(protocol) == Projectability::Unprojectable) {
    say(
        fmt::format("warning: this protocol is not projectable, so expect {} to refuse it; "
                    "`lightcheck project` says why",
                    tool_of(target.dialect)));
  } else if (target.dialect == Dialect::Nuscr && rests_on_connections(protocol)) {
    say("warning: nuscr has no connect, so it will refuse a role that only some branches connect");
  }
}

Result<void> OutputOptions::write(const Product& product, std::optional<std::uint64_t> max_states,
                                  Json* json) const {
  if (!needs_tree()) return write(product.protocol, product.input, max_states, json);
  warn_if_invitations_are_lost(product.protocol, product.input);
  return emit([&](std::ostream& out) { write_to(product, out); }, product.input, json);
}

Result<void> OutputOptions::write(const Graph& protocol, const FileInfo& input,
                                  std::optional<std::uint64_t> max_states, Json* json) const {
  warn_if_invitations_are_lost(protocol, input);
  if (!runs_the_roles())
    return emit([&](std::ostream& out) { write_aut(protocol, semantics_, out); }, input, json);
  // A model can be refused, and that must be known before anything is written.
  return to_promela(protocol, queue_, max_states).and_then([&](const std::string& model) {
    return emit([&](std::ostream& out) { out << model; }, input, json);
  });
}

Result<void> OutputOptions::emit(const std::function<void(std::ostream&)>& write,
                                 const FileInfo& input, Json* json) const {
  const auto print = [&](std::ostream& target) {
    CountingBuffer counter(target);
    std::ostream out(&counter);
    write(out);
    warn_if_dwarfed(input, counter.count());
  };
  const bool to_file = file_ && *file_ != "-";
  if (json == nullptr && !replaces_input_) {
    if (to_file) return write_file(*file_, print);
    print(std::cout);
    return {};
  }
  std::ostringstream text;
  print(text);
  if (json != nullptr) (*json)["protocol"] = text.str();
  if (!replaces_input_) return to_file ? write_file(*file_, text.str()) : Result<void>();
  return read_bytes(*file_).and_then([&](const std::string& old) {
    return replace_file(*file_, old, {text.str(), {}, {"comments, layout and other protocols"}});
  });
}

}  // namespace lc::cli
