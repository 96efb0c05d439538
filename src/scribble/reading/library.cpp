#include "scribble/reading/library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "base/text/encoding.hpp"
#include "scribble/reading/parser.hpp"

namespace lc::scribble {
namespace {

namespace fs = std::filesystem;

// Module a.b.C lies in a/b/C.scr under its root.
std::vector<fs::path> own_roots(const Module& module) {
  if (module.path.empty()) return {"."};
  const fs::path folder = module.path.parent_path();
  fs::path root = folder;
  for (auto depth = std::ranges::count(module.name, '.'); depth > 0; --depth) {
    root = root.parent_path();
  }
  return {root, folder};
}

std::optional<fs::path> find_module(const FileTree& files, std::string name,
                                    const std::vector<fs::path>& roots) {
  std::ranges::replace(name, '.', '/');
  for (const fs::path& root : roots) {
    for (const char* const extension : {".scr", ".nuscr"}) {
      FileTree::Found found = files.find(root / (name + extension));
      if (found.type == FileTree::Type::File) return std::move(found.real);
    }
  }
  return std::nullopt;
}

}  // namespace

/// Completes one module, and those of its imports that are not complete yet.
class Library::Loader {
 public:
  Loader(const Library& library, Shelf& shelf, std::optional<fs::path> last_root)
      : library_(library),
        shelf_(shelf),
        modules_(shelf.program->modules),
        last_root_(std::move(last_root)) {}

  void complete(ModuleId first) {
    if (modules_[first].is_complete) return;
    enqueue(first, 0);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const ModuleId module = queue_[next].module;
      const std::string& name = modules_[module].name;
      modules_[module].visible.emplace(name, module);
      modules_[module].visible.emplace(name.substr(name.rfind('.') + 1), module);
      for (std::size_t k = 0; k < modules_[module].imports.size(); ++k) load_import(next, k);
    }
    tell_importers();
  }

 private:
  struct Visit {
    ModuleId module;
    /// The position in the queue of the first module that imports it.
    std::size_t importer;
  };

  void enqueue(ModuleId module, std::size_t importer) {
    modules_[module].is_complete = true;
    positions_.emplace(module, queue_.size());
    queue_.push_back({module, importer});
  }

  void load_import(std::size_t position, std::size_t number) {
    const ModuleId importer = queue_[position].module;
    const Import import = modules_[importer].imports[number];
    std::vector<fs::path> roots = own_roots(modules_[importer]);
    if (library_.top_) roots.insert(roots.begin() + 1, *library_.top_);
    if (last_root_) roots.push_back(*last_root_);
    const auto on_path = find_module(library_.files(), import.name, library_.import_paths_);
    const auto nearby = find_module(library_.files(), import.name, roots);
    const std::optional<fs::path>& path = on_path ? on_path : nearby;
    if (!path) return note_missing(importer, import, roots.front());
    if (nearby && *nearby != *path)
      modules_[importer].warnings.push_back({Warning::Kind::ModuleHidden,
                                             modules_[importer].place(import.offset),
                                             {import.name, library_.files().name_of(*path)}});

    const auto known = shelf_.by_path.find(*path);
    const ModuleId imported = known != shelf_.by_path.end()
                                  ? known->second
                                  : shelf_.add(library_.files().source(*path), *path);
    if (!modules_[imported].is_complete) {
      enqueue(imported, position);
      shelf_.imported_bytes += modules_[imported].source.text.size();
    }
    importers_.emplace(imported, importer);

    Module& module = modules_[importer];
    module.imports[number].module = imported;
    // scribble-java allows modules to import each other, so this is no error in itself.
    if (leads_to(imported, position))
      module.warnings.push_back(
          {Warning::Kind::ImportCycle, module.place(import.offset), {import.name}});
    module.visible.insert_or_assign(import.name, imported);
    if (import.alias.empty()) return;
    const auto taken = module.visible.find(import.alias);
    if (taken != module.visible.end() && taken->second != imported)
      module.warnings.push_back(
          {Warning::Kind::AliasHidesModule, module.place(import.offset), {import.alias}});
    module.visible.insert_or_assign(import.alias, imported);
  }

  void note_missing(ModuleId importer, const Import& import, const fs::path& root) {
    Module& module = modules_[importer];
    if (module.error) return;
    shelf_.lacking.emplace(importer, import.name);
    module.error =
        source_errors(
            module.source,
            {{import.offset,
              fmt::format(
                  "cannot find module '{}' under {}; name its root folder with --import-path",
                  import.name, on_one_line(library_.files().name_of(root)))}})
            .value();
  }

  /// Whether the module at the position was first imported by way of `module`.
  bool leads_to(ModuleId module, std::size_t position) const {
    const auto found = positions_.find(module);
    if (found == positions_.end()) return false;
    while (position > found->second) position = queue_[position].importer;
    return position == found->second;
  }

  // A module changes at most twice here, so this is linear in the new imports.
  void tell_importers() {
    std::vector<ModuleId> news;
    for (const Visit& visit : queue_) {
      if (modules_[visit.module].error) modules_[visit.module].failing = visit.module;
    }
    for (const auto& [imported, importer] : importers_) {
      if (news.empty() || news.back() != imported) news.push_back(imported);
    }
    for (std::size_t next = 0; next < news.size(); ++next) {
      const Module& imported = modules_[news[next]];
      for (auto [arc, last] = importers_.equal_range(news[next]); arc != last; ++arc) {
        Module& importer = modules_[arc->second];
        const bool fails = imported.failing && !importer.failing;
        const bool relies = imported.has_reliable_role && !importer.has_reliable_role;
        if (fails) importer.failing = imported.failing;
        if (relies) importer.has_reliable_role = true;
        if (fails || relies) news.push_back(arc->second);
      }
    }
  }

  const Library& library_;
  Shelf& shelf_;
  IdMap<ModuleId, Module>& modules_;
  std::optional<fs::path> last_root_;
  std::vector<Visit> queue_;
  std::map<ModuleId, std::size_t> positions_;
  std::multimap<ModuleId, ModuleId> importers_;
};

ModuleId Library::Shelf::add(Result<Source> source, const fs::path& real) {
  if (const auto known = by_path.find(real); known != by_path.end()) {
    if (source) program->modules[known->second].source.name = source->name;
    return known->second;
  }
  const ModuleId added = program->modules.limit();
  if (!real.empty()) by_path.emplace(real, added);
  program->modules.push_back({source ? std::move(*source) : Source(), real});
  bytes += program->modules[added].source.text.size();
  const Result<void> parsed = source ? parse_module(*program, added) : pass_on(source);
  program->modules[added].is_parsed = parsed.has_value();
  if (!parsed) program->modules[added].error = parsed.error();
  return added;
}

ModuleRef Library::parse(Source source, const fs::path& path) {
  // Files that nothing imports must not pile up. Starting afresh costs the imports again, which is
  // less than what was spent since the last time.
  constexpr std::size_t kMostIdleBytes = 32'000'000;
  const fs::path real = path.empty() ? path : files_->find(path).real;
  if (common_.bytes > 2 * common_.imported_bytes + kMostIdleBytes &&
      !common_.by_path.contains(real)) {
    common_ = {};
    by_root_.clear();
  }
  const ModuleId id = common_.add(std::move(source), real);
  return {common_.program, id};
}

ModuleRef Library::open(Source source, const fs::path& path) {
  ModuleRef module = parse(std::move(source), path);
  Loader(*this, common_, std::nullopt).complete(module.id);
  const auto lacking =
      module->failing ? common_.lacking.find(*module->failing) : common_.lacking.end();
  const fs::path root = own_roots(*module).front();
  if (lacking == common_.lacking.end() || !find_module(*files_, lacking->second, {root}))
    return module;

  Shelf& shelf = by_root_[root];
  const ModuleId id = shelf.add(module->source, module->path);
  Loader(*this, shelf, root).complete(id);
  return {shelf.program, id};
}

Result<void> ModuleRef::check() const {
  const std::optional<ModuleId> failing = program->modules[id].failing;
  if (failing) return tl::unexpected(program->modules[*failing].error.value());
  return {};
}

std::vector<Warning> ModuleRef::take_warnings() const {
  std::vector<Warning> warnings;
  std::vector<ModuleId> queue{id};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    Module& module = program->modules[queue[next]];
    if (std::exchange(module.has_warned, true)) continue;
    std::ranges::copy(module.warnings, std::back_inserter(warnings));
    for (const Import& import : module.imports) {
      if (import.module) queue.push_back(*import.module);
    }
  }
  return warnings;
}

}  // namespace lc::scribble
