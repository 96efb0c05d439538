#include "harness/engine/saved_case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>

#include "base/support/numbers.hpp"
#include "base/text/encoding.hpp"
#include "base/text/file_writing.hpp"
#include "core/lgt/lgt_reader.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "core/syntax/spelling.hpp"

namespace lc {
namespace {

constexpr std::string_view kFirstLine = "// lightcheck counterexample";
constexpr std::string_view kFormatVersion = "1";

struct Field {
  std::string_view value;
  std::size_t offset = 0;
};

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

using Fields = std::map<std::string_view, Field>;

bool is_first_line(std::string_view comment) {
  constexpr std::string_view kWords = "lightcheckcounterexample";
  std::string letters;
  for (const char byte : comment) {
    if (letters.size() == kWords.size()) break;
    if (is_ascii_name_character(byte)) letters += static_cast<char>(std::tolower(byte));
  }
  return letters == kWords;
}

// Nothing if no `//` comment opens a header. People put notes of their own above it and inside it,
// and editors change its spacing.
std::optional<Fields> header_fields(std::string_view text) {
  std::optional<Fields> fields;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("/*")) {
      at += std::min(rest.find("*/", 2), rest.size()) + 2;
    } else if (rest.starts_with("//")) {
      std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
      const std::size_t start = std::exchange(at, at + line.size());
      line.remove_prefix(std::min(line.find_first_not_of('/'), line.size()));
      if (!fields && is_first_line(line)) fields.emplace();
      if (const std::size_t colon = line.find(':'); fields && colon != std::string_view::npos) {
        fields->emplace(trimmed(line.substr(0, colon)),
                        Field{trimmed(line.substr(colon + 1)), start});
      }
    } else if (const Character next = first_character(rest); is_space_character(next.code)) {
      at += next.bytes;
    } else {
      break;
    }
  }
  return fields;
}

std::string erase_key(std::size_t position) { return fmt::format("erase-{}", position + 1); }

// A line break in a command or a path must not end the comment.
std::string header_line(std::string_view key, std::string_view value) {
  std::string text = printable(value);
  std::ranges::replace(text, '\n', ' ');
  return fmt::format("// {}: {}\n", key, text);
}

}  // namespace

bool SavedHeader::has_plan_of(const SavedHeader& other) const {
  return property == other.property && algorithm == other.algorithm && mutant == other.mutant &&
         external == other.external && contract == other.contract && steps == other.steps &&
         std::ranges::equal(erase, other.erase, {}, &MessagePattern::text, &MessagePattern::text);
}

Result<std::optional<SavedHeader>> read_saved_header(const Source& source) {
  std::optional<Fields> found = header_fields(source.text);
  // A comment may begin with those words by chance.
  if (!found || (!found->contains("format") && !found->contains("property"))) return std::nullopt;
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
  header.property = fields["property"].value;
  if (find_built_in(header.property) == nullptr && header.property != kRuns &&
      !fields.contains("decided-by"))
    return damaged("property", "a known property");
  const auto algorithm = value_named<Algorithm>(kAlgorithmNames, fields["algorithm"].value);
  if (!algorithm) return damaged("algorithm", "a known algorithm");
  header.algorithm = *algorithm;
  const std::string_view seed_key = fields.contains("sample-seed") ? "sample-seed" : "seed";
  const std::optional<std::uint64_t> seed = whole_number(fields[seed_key].value);
  if (!seed) return damaged(seed_key, "a number");
  header.sample_seed = *seed;
  if (fields.contains("mutant")) {
    header.mutant = find_mutant(fields["mutant"].value);
    if (header.mutant == nullptr) return damaged("mutant", "a known mutant");
  }
  if (fields.contains("steps")) {
    const std::string_view steps = fields["steps"].value;
    const std::uint64_t count = steps == "all" ? kUnbounded : whole_number(steps).value_or(0);
    if (count == 0 || (steps != "all" && count == kUnbounded))
      return damaged("steps", "a number or all");
    header.steps = count;
  }
  header.external = fields.contains("under-test");
  if (fields.contains("contract")) {
    const auto contract = value_named<Contract>(kContractNames, fields["contract"].value);
    if (!contract) return damaged("contract", "a known contract");
    header.contract = *contract;
  }
  for (std::string key = erase_key(0); fields.contains(key); key = erase_key(header.erase.size()))
    header.erase.push_back(read_message_pattern(std::string(fields[key].value)));
  return header;
}

CaseSaver::CaseSaver(std::filesystem::path folder, const TestPlan& plan, std::string_view property,
                     std::uint64_t seed, std::uint64_t sample_seed, std::string_view options)
    : folder_(std::move(folder)), stem_(property) {
  header_ = std::string(kFirstLine) + '\n' + header_line("format", kFormatVersion) +
            header_line("property", property) + header_line("seed", std::to_string(seed)) +
            header_line("algorithm", name_of(plan.algorithm));
  for (const Property& chosen : plan.chosen) {
    if (chosen.name == property && !chosen.decided_by.empty())
      header_ += header_line("decided-by", chosen.decided_by);
  }
  if (sample_seed != seed) header_ += header_line("sample-seed", std::to_string(sample_seed));
  if (plan.steps) header_ += header_line("steps", steps_in_words(*plan.steps));
  if (plan.mutant != nullptr) header_ += header_line("mutant", plan.mutant->name);
  if (plan.external) header_ += header_line("under-test", plan.external->name);
  if (const Contract contract =
          plan.external ? plan.external->contract.value_or(Contract::WholeLgt) : Contract::WholeLgt;
      contract != Contract::WholeLgt)
    header_ += header_line("contract", kContractNames[ordinal(contract)]);
  for (std::size_t k = 0; k < plan.erase.size(); ++k)
    header_ += header_line(erase_key(k), plan.erase[k].text);
  if (!options.empty()) header_ += header_line("options", options);
  header_ += header_line("written-by", "lightcheck " LIGHTCHECK_VERSION);
}

Result<std::filesystem::path> CaseSaver::save_original(const Protocol& input) {
  const std::string text = to_lgt(input);
  // Named by content, so that runs can share a folder and never overwrite another case.
  stem_ += fmt::format("-{:012x}", digest_of(text, digest_of(header_)) >> 16U);
  return save("original", text);
}

Result<std::filesystem::path> CaseSaver::save_shrunk(std::string_view text) {
  return save("shrunk", text);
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
