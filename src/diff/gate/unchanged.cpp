#include "diff/gate/unchanged.hpp"

#include <algorithm>

#include "base/text/encoding.hpp"
#include "scribble/reading/tokens.hpp"

namespace lc {
namespace {

std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  for (const char byte : text) {
    if (byte == '\n' && plain.ends_with('\r')) plain.pop_back();
    plain += byte;
  }
  return plain;
}

/// All but its comments and layout. Nothing if decoding has lost some of that.
std::optional<std::string> words_of(const Source& source) {
  std::string words = scribble::pragmas_of(source);
  scribble::for_each_token(source,
                           [&](std::string_view token) { words.append(1, '\0').append(token); });
  if (source.text.empty() || words.find(kUndecodable) != std::string::npos) return std::nullopt;
  return with_plain_line_ends(words);
}

}  // namespace

bool Unchanged::is_one_text(OldAndNew<const Source*> sources,
                            const OldAndNew<std::filesystem::path>& paths) const {
  const auto are_equal = [&](std::string_view before, std::string_view after) {
    return before == after || (ignored_ != Ignored::Nothing &&
                               with_plain_line_ends(before) == with_plain_line_ends(after));
  };
  if (ignored_ == Ignored::CommentsAndLayout) {
    const std::optional<std::string> words = words_of(*sources.after);
    if (words && words == words_of(*sources.before)) return true;
  }
  if (!are_equal(sources.before->text, sources.after->text)) return false;
  const std::string& text = sources.after->text;
  if (!text.empty() && text.find(kUndecodable) == std::string::npos) return true;
  // Decoding has lost something, so only the bytes can tell.
  OldAndNew<Result<std::string>> bytes;
  for (const Version version : kVersions) {
    const FileTree& files = checkouts_[version].files();
    if (files.find(paths[version]).type != FileTree::Type::File) return false;
    bytes[version] = files.bytes(paths[version]);
  }
  return bytes.before && bytes.after && are_equal(*bytes.before, *bytes.after);
}

// An import that neither side finds must not fail every commit. But it may be only that we were not
// told where to look, and then a change to that module must not pass.
bool Unchanged::has_changed_namesake(const std::string& module_name) {
  if (missing_ == MissingImports::Ignore) return false;
  if (!checkouts_.after.files().is_folder(checkouts_.after.checkout.top)) return true;
  if (!by_stem_) {
    by_stem_.emplace();
    for (const Version version : kVersions) {
      const OpenCheckout& side = checkouts_[version];
      for (const InputFile& file : files_under(side.checkout.root, side.files())) {
        if (file.problem.empty()) (*by_stem_)[version].emplace(file.path.stem(), file.path);
        has_unseen_folder_ = has_unseen_folder_ || side.files().is_folder(file.path);
      }
    }
  }
  if (has_unseen_folder_) return true;
  const auto [known, is_new] =
      changed_stems_.try_emplace(module_name.substr(module_name.rfind('.') + 1));
  if (!is_new) return known->second;
  OldAndNew<std::set<std::string>> texts;
  for (const Version version : kVersions) {
    const FileTree& files = checkouts_[version].files();
    for (auto [each, last] = (*by_stem_)[version].equal_range(known->first); each != last; ++each) {
      const std::optional<std::string> words =
          words_of(files.source(each->second).value_or(Source()));
      texts[version].insert(words ? *words : files.bytes(each->second).value_or(""));
    }
  }
  return known->second = texts.before != texts.after;
}

bool Unchanged::has_own_text_and_imports(OldAndNew<const scribble::Module*> modules,
                                         std::vector<Modules>& imported) {
  bool is_unchanged = is_one_text({&modules.before->source, &modules.after->source},
                                  {modules.before->path, modules.after->path});
  if (is_unchanged) old_texts_.insert(modules.after->source.name);
  std::map<std::string_view, std::optional<scribble::ModuleId>> old_imports;
  for (const scribble::Import& import : modules.before->imports)
    old_imports.emplace(import.name, import.module);
  for (const scribble::Import& import : modules.after->imports) {
    const std::optional<scribble::ModuleId> old = old_imports[import.name];
    if (old && import.module) {
      imported.emplace_back(*old, *import.module);
    } else if (is_unchanged && (old || import.module || has_changed_namesake(import.name))) {
      is_unchanged = false;
    }
  }
  return is_unchanged;
}

// Imports may form cycles, so the new pairs are all listed, and a change is then passed back.
bool Unchanged::holds_of_modules(const scribble::ModuleRef& before,
                                 const scribble::ModuleRef& after) {
  std::map<Modules, bool>& known = known_[before.program][after.program];
  const Modules first(before.id, after.id);
  std::vector<Modules> unvisited;
  if (known.try_emplace(first, true).second) unvisited.push_back(first);
  std::multimap<Modules, Modules> importers;
  std::vector<Modules> changed;
  while (!unvisited.empty()) {
    const Modules pair = unvisited.back();
    unvisited.pop_back();
    std::vector<Modules> imported;
    if (!has_own_text_and_imports(
            {&before.program->modules[pair.first], &after.program->modules[pair.second]}, imported))
      changed.push_back(pair);
    for (const Modules& each : imported) {
      const auto [entry, is_new] = known.try_emplace(each, true);
      if (is_new) unvisited.push_back(each);
      if (!entry->second) changed.push_back(pair);
      importers.emplace(each, pair);
    }
  }
  while (!changed.empty()) {
    const Modules pair = changed.back();
    changed.pop_back();
    if (!std::exchange(known.at(pair), false)) continue;
    for (auto [each, last] = importers.equal_range(pair); each != last; ++each)
      changed.push_back(each->second);
  }
  return known.at(first);
}

bool Unchanged::holds(const FileVersion& before, const FileVersion& after) {
  if (before.lgt && after.lgt)
    return is_one_text({&*before.lgt, &*after.lgt}, {before.path, after.path});
  if (before.module && after.module) return holds_of_modules(*before.module, *after.module);
  const Source nothing;
  return !before.lgt && !after.lgt && !before.module && !after.module &&
         is_one_text({&nothing, &nothing}, {before.path, after.path});
}

}  // namespace lc
