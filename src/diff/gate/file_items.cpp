// A library is compared through the protocols that import it, and an edit to what they do not run
// would be seen by nothing. So it waits until the other files are read. Then those of its protocols
// that none of them ran are compared on their own, and all of it if none imports it.

#include "diff/gate/file_items.hpp"

#include <algorithm>

#include "diff/compare/declaration_change.hpp"
#include "scribble/reading/modules.hpp"

namespace lc {
namespace {

std::list<Item> items_of(const std::shared_ptr<FileVersion>& file, std::size_t number) {
  if (!file->protocols) return {{Item::Kind::UnreadableFile, file, "", 0, number}};
  std::list<Item> items;
  for (std::size_t k = 0; k < file->protocols->count(); ++k)
    items.push_back({Item::Kind::Protocol, file, file->protocols->name(k), k, number});
  return items;
}

using Files = OldAndNew<std::shared_ptr<FileVersion>>;

OldAndNew<std::list<Item>> without_libraries(const Files& files, std::size_t number) {
  OldAndNew<std::list<Item>> items;
  for (const Version version : kVersions) {
    if (files[version] && !files[version]->is_library)
      items[version] = items_of(files[version], number);
  }
  return items;
}

OldAndNew<std::list<Item>> on_their_own(const Files& files, std::size_t number) {
  OldAndNew<std::list<Item>> items;
  for (const Version version : kVersions) {
    const std::shared_ptr<FileVersion>& file = files[version];
    if (!file) continue;
    const bool is_sound = file->module && file->module->check();
    // To hold no global protocol is no error here.
    if (file->protocols || !is_sound) items[version] = items_of(file, number);
    // Adding or removing the declaration of a type is free.
    if (is_sound && (files[other_than(version)] || !file->module.value()->local_protocols.empty()))
      items[version].push_back({Item::Kind::Declarations, file, std::string(kDeclarationsName),
                                items[version].size(), number});
  }
  return items;
}

}  // namespace

FileItems::Files FileItems::open(const FilePair& pair, Auxiliaries auxiliaries) const {
  return on_both_at_once([&](Version version) -> std::shared_ptr<FileVersion> {
    if (!pair.files[version]) return nullptr;
    return std::make_shared<FileVersion>(checkouts_[version], *pair.files[version], pair.name,
                                         auxiliaries);
  });
}

void FileItems::note_imports(Version version, const scribble::ModuleRef& importer) {
  for (std::vector<scribble::ModuleId> unvisited{importer.id}; !unvisited.empty();) {
    const scribble::Module& module = importer.program->modules[unvisited.back()];
    unvisited.pop_back();
    for (const scribble::Import& import : module.imports) {
      if (import.module &&
          reached_[version].insert(importer.program->modules[*import.module].path).second)
        unvisited.push_back(*import.module);
    }
  }
}

void FileItems::note_runs(Version version, const scribble::ModuleRef& runner) {
  const scribble::Program& program = *runner.program;
  std::vector<scribble::ProtocolId> unvisited;
  for (const auto& [name, id] : runner->globals) {
    if (!program.protocols[id].auxiliary) unvisited.push_back(id);
  }
  while (!unvisited.empty()) {
    const scribble::ProtocolDecl& protocol = program.protocols[unvisited.back()];
    unvisited.pop_back();
    for (const scribble::StatementId statement : protocol.inlinings) {
      const std::optional<scribble::ProtocolId> target = find_target(program, statement);
      if (!target) continue;
      const scribble::ProtocolDecl& run = program.protocols[*target];
      const std::string& name = program.symbols[run.name];
      if (run_[version].emplace(program.modules[run.module].path, name).second)
        unvisited.push_back(*target);
    }
  }
}

OldAndNew<std::list<Item>> FileItems::not_run(const Files& files, std::size_t number) const {
  const auto is_run = [&](Version version, const Item& item) {
    return files[version] && files[version]->module &&
           run_[version].contains({files[version]->module.value()->path, item.name});
  };
  OldAndNew<std::list<Item>> items = on_their_own(files, number);
  std::set<std::string> old_names;
  for (const Item& item : items.before) old_names.insert(item.name);
  for (const Version version : kVersions) {
    items[version].remove_if([&](const Item& item) {
      return item.kind == Item::Kind::Declarations ||
             is_run(old_names.contains(item.name) ? Version::Old : Version::New, item);
    });
  }
  return items;
}

bool FileItems::is_accounted_for(const Files& files) {
  // The error is the report.
  if (files.after && !files.after->is_library && !files.after->protocols) return true;
  return files.before && files.after && unchanged_.holds(*files.before, *files.after);
}

bool FileItems::is_imported(const Files& files) const {
  return std::ranges::all_of(kVersions, [&](Version version) {
    return !files[version] || !files[version]->is_library ||
           reached_[version].contains(files[version]->module.value()->path);
  });
}

void FileItems::read(const std::vector<FilePair>& pairs, const Take& take) {
  std::vector<std::pair<const FilePair*, std::size_t>> libraries;
  for (const FilePair& pair : pairs) {
    const Files files = open(pair, Auxiliaries::LeftOut);
    for (const Version version : kVersions) {
      if (!files[version] || !files[version]->module || files[version]->is_library) continue;
      note_imports(version, files[version]->module.value());
      if (files[version]->protocols) note_runs(version, files[version]->module.value());
    }
    if ((files.before ? files.before : files.after)->is_library) {
      libraries.emplace_back(&pair, count_++);
    } else {
      take(without_libraries(files, count_++));
    }
  }
  for (const auto& [pair, number] : libraries) {
    const Files files = open(*pair, Auxiliaries::LeftOut);
    // With nothing else to show, even an unedited one is listed.
    const bool has_others = libraries.size() < pairs.size();
    if (has_others && is_accounted_for(files)) {
      take(without_libraries(files, number));
    } else {
      const Files whole = open(*pair, Auxiliaries::Taken);
      take(has_others && is_imported(files) ? not_run(whole, number) : on_their_own(whole, number));
    }
  }
}

}  // namespace lc
