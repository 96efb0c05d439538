#include "campaign/stored/saved_case.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cstdlib>
#include <map>

#include "formats/encoding.hpp"
#include "formats/files.hpp"
#include "formats/lgt_writer.hpp"

namespace lc {
namespace {

constexpr std::string_view kFirstLine = "// lightcheck counterexample";
constexpr std::string_view kFormatVersion = "1";
constexpr std::string_view kBlank = " \t\r\n";

struct Field {
  std::string_view value;
  std::size_t offset = 0;
};

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

using Fields = std::map<std::string_view, Field>;

// Nothing if the leading comments hold no header. People put notes of their own above it.
std::optional<Fields> header_fields(std::string_view text) {
  std::optional<Fields> fields;
  std::size_t first = text.find_first_not_of(kBlank);
  while (first < text.size() && text.substr(first).starts_with("//")) {
    if (!fields && text.substr(first).starts_with(kFirstLine)) fields.emplace();
    const std::size_t last = std::min(text.find_first_of("\r\n", first), text.size());
    const std::string_view line = text.substr(first + 2, last - first - 2);
    if (const std::size_t colon = line.find(':'); fields && colon != std::string_view::npos) {
      fields->emplace(trimmed(line.substr(0, colon)),
                      Field{trimmed(line.substr(colon + 1)), first});
    }
    first = text.find_first_not_of(kBlank, last);
  }
  return fields;
}

// A line break in a command or a path must not end the comment.
std::string header_line(std::string_view key, std::string_view value) {
  std::string text = printable(value);
  std::ranges::replace(text, '\n', ' ');
  return fmt::format("// {}: {}\n", key, text);
}

}  // namespace

Result<std::optional<SavedHeader>> read_saved_header(const Source& source) {
  std::optional<Fields> found = header_fields(source.text);
  if (!found) return std::nullopt;
  Fields& fields = *found;
  const auto damaged = [&](std::string_view key, std::string_view expected) {
    return source_errors(source,
                         {{fields[key].offset, fmt::format("the header's {} is '{}', not {}", key,
                                                           fields[key].value, expected)}});
  };
  if (fields["format"].value != kFormatVersion) {
    return damaged("format", "1; a later version of lightcheck may have written it");
  }
  SavedHeader header;
  const auto property = value_named<Property>(kPropertyNames, fields["property"].value);
  if (!property) return damaged("property", "a known property");
  header.property = *property;
  const auto algorithm = value_named<Algorithm>(kAlgorithmNames, fields["algorithm"].value);
  if (!algorithm) return damaged("algorithm", "paper or safe");
  header.algorithm = *algorithm;
  const std::string_view seed_key = fields.contains("sample-seed") ? "sample-seed" : "seed";
  const std::string_view seed = fields[seed_key].value;
  const auto parsed = std::from_chars(seed.begin(), seed.end(), header.sample_seed);
  if (parsed.ec != std::errc() || parsed.ptr != seed.end()) return damaged(seed_key, "a number");
  if (fields.contains("mutant")) {
    header.mutant = find_mutant(fields["mutant"].value);
    if (header.mutant == nullptr) return damaged("mutant", "a known mutant");
  }
  header.external = fields.contains("under-test");
  return header;
}

CaseSaver::CaseSaver(std::filesystem::path folder, const TestPlan& plan, Property property,
                     std::uint64_t seed, std::uint64_t sample_seed, std::string_view options)
    : folder_(std::move(folder)), stem_(name_of(property)) {
  header_ = std::string(kFirstLine) + '\n' + header_line("format", kFormatVersion) +
            header_line("property", name_of(property)) + header_line("seed", std::to_string(seed)) +
            header_line("algorithm", kAlgorithmNames[ordinal(plan.algorithm)]);
  if (sample_seed != seed) header_ += header_line("sample-seed", std::to_string(sample_seed));
  if (plan.mutant != nullptr) header_ += header_line("mutant", plan.mutant->name);
  if (plan.external) header_ += header_line("under-test", plan.external->command);
  header_ +=
      header_line("options", options) + header_line("written-by", "lightcheck " LIGHTCHECK_VERSION);
}

Result<std::filesystem::path> CaseSaver::save_original(const Protocol& input) {
  const std::string text = to_lgt(input);
  // Named by content, so that runs can share a folder and never overwrite another case.
  stem_ += fmt::format("-{:012x}", digest_of(text, digest_of(header_)) >> 16U);
  return save("original", text);
}

Result<std::filesystem::path> CaseSaver::save_shrunk(const Counterexample& counterexample) {
  return save("shrunk", counterexample.input);
}

Result<std::filesystem::path> CaseSaver::save(std::string_view form, std::string_view text) {
  std::filesystem::path path = folder_ / fmt::format("{}.{}.lgt", stem_, form);
  const Result<void> written = make_folder(folder_).and_then(
      [&] { return write_file(path, header_ + header_line("form", form).append(text)); });
  if (!written) return pass_on(written);
  return path;
}

Result<std::filesystem::path> make_temporary_folder() {
  std::error_code error;
  std::string name = (std::filesystem::temp_directory_path(error) / "lightcheck-XXXXXX").string();
  if (error || mkdtemp(name.data()) == nullptr)
    return tool_failure("cannot make a temporary folder; use --out");
  return name;
}

}  // namespace lc
