
#include "regression/file_change.hpp"

#include <future>

namespace lc {
namespace {

/// Reading takes longer than comparing, so the old version is read beside the new one.
template <class Read>
auto read_both(Read read) {
  auto before = std::async(std::launch::async | std::launch::deferred, read, Version::Old);
  auto after = read(Version::New);
  return OldAndNew<decltype(after)>{before.get(), std::move(after)};
}

template <class Value>
std::optional<Error> error_of(const OldAndNew<Result<Value>>& both) {
  if (both.before && both.after) return std::nullopt;
  if (both.before || both.after) return (both.after ? both.before : both.after).error();
  if (both.before.error().message == both.after.error().message) return both.after.error();
  return Error{Error::Blame::Input, both.before.error().message + '\n' + both.after.error().message,
               both.before.error().starts_with_place};
}

using Files = OldAndNew<Result<std::optional<ProtocolFile>>>;
using Positions = OldAndNew<std::optional<std::size_t>>;

/// In the order of the new file, and then the removed ones.
std::vector<std::pair<std::string, Positions>> pair_protocols(
    const OldAndNew<std::vector<std::string>>& names) {
  if (names.before.size() == 1 && names.after.size() == 1) return {{names.after.front(), {0, 0}}};
  std::vector<std::pair<std::string, Positions>> pairs;
  std::map<std::string, std::size_t> pair_by_name;
  for (const Version version : {Version::New, Version::Old}) {
    for (std::size_t position = 0; position < names[version].size(); ++position) {
      const auto [known, is_new] = pair_by_name.try_emplace(names[version][position], pairs.size());
      if (is_new) pairs.push_back({known->first, {}});
      pairs[known->second].second[version] = position;
    }
  }
  return pairs;
}

ProtocolChange compare_at(Files& files, const Positions& positions, const DiffOptions& options) {
  using enum ProtocolChange::Type;
  if (!positions.after) return {.file = {}, .protocol = {}, .type = Removed, .breaks = true};
  auto graphs = read_both([&](Version version) -> Result<LoadedGraph> {
    std::optional<ProtocolFile>& file = *files[version];
    const std::optional<std::size_t> position = positions[version];
    return file && position ? file->graph(*position, Sites::Ignored) : LoadedGraph();
  });
  for (const Version version : kVersions) {
    if (graphs[version]) graphs[version]->forget_dropped_details();
    if (graphs[version]) options.on_reading(version, graphs[version]->remarks());
  }
  if (std::optional<Error> error = error_of(graphs))
    return {.file = {},
            .protocol = {},
            .type = positions.before ? Inconclusive : Added,
            .error = std::move(error)};
  if (!positions.before)
    return {.file = {},
            .protocol = {},
            .type = Added,
            .projectability = Projection(options.max_states.value_or(kDefaultProjectionBound))
                                  .decide(graphs.after->for_projection())};
  return compare_protocols(*graphs.before, *graphs.after, options.max_states);
}

}  // namespace

std::vector<ProtocolChange> compare_files(const FilePair& pair, const DiffOptions& options) {
  Files files = read_both([&](Version version) -> Result<std::optional<ProtocolFile>> {
    const std::optional<InputFile>& file = pair.files[version];
    if (!file) return std::nullopt;
    return file->read().and_then([&](Source source) {
      return ProtocolFile::open(std::move(source), file->path, options.load[version]);
    });
  });
  if (std::optional<Error> error = error_of(files))
    return {{.file = pair.name,
             .protocol = {},
             .type = ProtocolChange::Type::Inconclusive,
             .error = std::move(error)}};
  OldAndNew<std::vector<std::string>> names;
  for (const Version version : kVersions) {
    const std::optional<ProtocolFile>& file = *files[version];
    for (std::size_t position = 0; file && position < file->count(); ++position)
      names[version].push_back(file->name(position));
  }
  std::vector<ProtocolChange> changes;
  for (const auto& [name, positions] : pair_protocols(names)) {
    if (options.only && name != *options.only) continue;
    changes.push_back(compare_at(files, positions, options));
    changes.back().file = pair.name;
    changes.back().protocol = name;
  }
  return changes;
}

}  // namespace lc
