#include "scribble/reading/modules.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "scribble/reading/parser.hpp"

namespace lc::scribble {
namespace {

namespace fs = std::filesystem;

fs::path identity_of(const fs::path& path) {
  std::error_code ignored;
  return path.empty() ? path : fs::weakly_canonical(fs::absolute(path, ignored), ignored);
}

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

std::optional<fs::path> find_module(std::string name, const std::vector<fs::path>& roots) {
  std::ranges::replace(name, '.', '/');
  for (const fs::path& root : roots) {
    for (const char* const extension : {".scr", ".nuscr"}) {
      std::error_code ignored;
      const fs::path candidate = root / (name + extension);
      if (fs::is_regular_file(candidate, ignored)) return identity_of(candidate);
    }
  }
  return std::nullopt;
}

class ModuleLoader {
 public:
  explicit ModuleLoader(const std::vector<fs::path>& import_paths) : import_paths_(import_paths) {}

  Result<Program> load(Source source, const fs::path& path) {
    add(std::move(source), identity_of(path), ModuleId::Main);
    for (std::size_t next = 0; next < program_.modules.size(); ++next) {
      const auto module = id_at<ModuleId>(next);
      if (const auto parsed = parse_module(program_, module); !parsed) return pass_on(parsed);
      program_.modules[module].visible.emplace(program_.modules[module].name, module);
      for (const Import& import : std::vector(program_.modules[module].imports)) {
        if (const auto loaded = load_import(module, import); !loaded) return pass_on(loaded);
      }
    }
    return std::move(program_);
  }

 private:
  void add(Source source, const fs::path& path, ModuleId importer) {
    by_path_.emplace(path, program_.modules.limit());
    program_.modules.push_back({std::move(source), path});
    importers_.push_back(importer);
  }

  Result<void> load_import(ModuleId importer, const Import& import) {
    std::vector<fs::path> roots = own_roots(program_.modules[importer]);
    roots.insert(roots.begin() + 1, import_paths_.begin(), import_paths_.end());
    roots.push_back(own_roots(program_.modules[ModuleId::Main]).front());
    const std::optional<fs::path> path = find_module(import.name, roots);
    if (!path) {
      return source_errors(
          program_.modules[importer].source,
          {{import.offset, fmt::format("cannot find module '{}' under {}; name its root folder "
                                       "with --import-path",
                                       import.name, roots.front().string())}});
    }
    if (!by_path_.contains(*path)) {
      Result<Source> source = read_source(*path);
      if (!source) return pass_on(source);
      add(std::move(*source), *path, importer);
    }
    const ModuleId imported = by_path_.at(*path);
    warn_of_cycle(importer, imported, import);
    program_.modules[importer].visible.insert_or_assign(import.name, imported);
    if (!import.alias.empty()) {
      const Module& module = program_.modules[importer];
      const auto taken = module.visible.find(import.alias);
      if ((taken != module.visible.end() && taken->second != imported) ||
          module.name.ends_with('.' + import.alias)) {
        program_.warnings.push_back(
            {Warning::Kind::AliasHidesModule, module.place(import.offset), {import.alias}});
      }
      program_.modules[importer].visible.insert_or_assign(import.alias, imported);
    }
    return {};
  }

  // scribble-java allows modules to import each other, so this is no error in itself.
  void warn_of_cycle(ModuleId importer, ModuleId imported, const Import& import) {
    ModuleId at = importer;
    while (at > imported) at = importers_[at];
    if (at != imported) return;
    program_.warnings.push_back({Warning::Kind::ImportCycle,
                                 program_.modules[importer].place(import.offset),
                                 {import.name}});
  }

  const std::vector<fs::path>& import_paths_;
  Program program_;
  std::map<fs::path, ModuleId> by_path_;
  IdMap<ModuleId, ModuleId> importers_;
};

}  // namespace

Result<Program> load_program(Source source, const fs::path& path,
                             const std::vector<fs::path>& import_paths) {
  return ModuleLoader(import_paths).load(std::move(source), path);
}

const std::string* find_declared(const Program& program, std::string_view name, bool is_sig) {
  const std::size_t dot = name.rfind('.');
  const auto find_in = [&](const Module& module) {
    const auto& declared = is_sig ? module.sigs : module.types;
    const auto found = declared.find(name.substr(dot + 1));
    return found == declared.end() ? nullptr : &found->second;
  };
  const auto& visible = program.modules[ModuleId::Main].visible;
  if (const auto named = visible.find(name.substr(0, dot));
      dot != std::string_view::npos && named != visible.end()) {
    if (const std::string* const text = find_in(program.modules[named->second])) return text;
  }
  for (const Module& module : program.modules) {
    if (const std::string* const text = find_in(module)) return text;
  }
  return nullptr;
}

ProtocolId resolve_target(const Program& program, StatementId invocation) {
  const Statement& statement = program.statements[invocation];
  const std::string_view target = program.symbols[program.invocations[statement.invocation].target];
  const Module* module = &program.modules[program.protocols[statement.owner].module];
  const std::size_t dot = target.rfind('.');
  if (dot != std::string_view::npos) {
    const auto found = module->visible.find(target.substr(0, dot));
    if (found == module->visible.end()) {
      refuse(program, invocation,
             fmt::format("module '{}' is not imported", target.substr(0, dot)));
    }
    module = &program.modules[found->second];
  }
  const std::optional<Symbol> name = program.symbols.find(target.substr(dot + 1));
  std::optional<ProtocolId> scope = statement.owner;
  for (; name && scope && dot == std::string_view::npos; scope = program.protocols[*scope].parent) {
    const std::map<Symbol, ProtocolId>& nested = program.protocols[*scope].nested;
    if (const auto found = nested.find(*name); found != nested.end()) return found->second;
  }
  const auto found = name ? module->protocols.find(*name) : module->protocols.end();
  if (found == module->protocols.end()) {
    refuse(program, invocation, fmt::format("there is no protocol '{}' in scope", target));
  }
  return found->second;
}

std::optional<ProtocolId> find_target(const Program& program, StatementId statement) {
  const Statement::Type type = program.statements[statement].type;
  if (type != Statement::Type::Do && type != Statement::Type::Run) return std::nullopt;
  try {
    return resolve_target(program, statement);
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

}  // namespace lc::scribble
