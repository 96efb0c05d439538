#include "cli/destinations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/file_writing.hpp"
#include "cli/console.hpp"
#include "formats/loading/load.hpp"

namespace lc::cli {
namespace {

bool is_protocol_file(const std::filesystem::path& named, const std::filesystem::path& file) {
  // Under another extension, a large file is far likelier to be an earlier report.
  constexpr std::uintmax_t kLargestRead = 20'000'000;
  std::error_code missing;
  const std::uintmax_t size = std::filesystem::file_size(file, missing);
  if (missing) return false;
  return format_by_extension(named) || format_by_extension(file) ||
         (size <= kLargestRead && load_protocol(file).has_value());
}

}  // namespace

void name_leftovers_in(const std::filesystem::path& folder) {
  for (const std::filesystem::path& file : partial_files_of_killed_runs(folder))
    say(fmt::format("note: {} is what a run had written when it was killed; move or delete it",
                    file.string()));
}

Result<void> Destinations::claim(std::string_view option,
                                 const std::optional<std::filesystem::path>& path) {
  if (!path) return {};
  if (const std::optional<std::filesystem::path> file = file_to_replace(*path)) {
    const auto refusal = [&](std::string_view what) {
      return bad_input(
          fmt::format("{} {}: that is {}, and it would be replaced; give {} a name of its own",
                      option, path->string(), what, option));
    };
    const auto is_the_file = [&](const InputFile& input) {
      std::error_code ignored;
      return std::filesystem::equivalent(input.path == "-" ? "/dev/stdin" : input.path, *file,
                                         ignored);
    };
    if (std::ranges::any_of(inputs_, is_the_file)) return refusal("an input");
    if (is_protocol_file(*path, *file)) return refusal("a protocol file");
    if (!claimed_.insert(*file).second) return refusal("another output");
    name_leftovers_in(file->parent_path());
  }
  return check_writable(*path);
}

}  // namespace lc::cli
