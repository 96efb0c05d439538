// The gate. Each file that differs is excluded, or imported by a protocol that is compared, or has
// its own items compared, or is an error. Each item ends in `report`, with its partner or alone.
#include "diff/gate/file_change.hpp"

#include <algorithm>

#include "base/support/stopwatch.hpp"
#include "diff/compare/declaration_change.hpp"
#include "diff/gate/file_items.hpp"
#include "scribble/dialect/identifiers.hpp"

namespace lc {
namespace {

using Ignored = Unchanged::Ignored;
using MissingImports = Unchanged::MissingImports;

class CheckoutComparer {
 public:
  CheckoutComparer(const OldAndNew<OpenCheckout>& checkouts, const DiffOptions& options)
      : checkouts_(checkouts),
        options_(options),
        unchanged_(checkouts, options.is_from_git ? Ignored::LineEnds : Ignored::Nothing,
                   MissingImports::LookForNamesakes),
        same_words_(checkouts, Ignored::CommentsAndLayout, MissingImports::LookForNamesakes),
        same_words_as_found_(checkouts, Ignored::CommentsAndLayout, MissingImports::Ignore),
        names_two_(checkouts.before.load.scribble.protocol !=
                   checkouts.after.load.scribble.protocol),
        files_(checkouts, unchanged_),
        pairing_({[this](Items items) { return compare(items).type == ProtocolChange::Type::Same; },
                  [this](Version version, Item& item) { return digest(version, &item).text; },
                  [this](Items items) { report(items); }}) {}

  DiffResult run(const std::vector<FilePair>& pairs) {
    std::size_t done = 0;
    bool is_path_new = true;
    first_outside_ = pairs.size();
    files_.read(pairs, [&](OldAndNew<std::list<Item>> items) {
      is_path_new = is_path_new && items.before.empty();
      pairing_.add(std::move(items));
      if (options_.on_progress) options_.on_progress(++done, pairs.size());
    });
    pairing_.pair_leftovers();
    pairing_.give_up_on(Version::Old);
    if (options_.is_from_git && is_path_new && pairing_.has_leftovers(Version::New)) look_outside();
    pairing_.give_up_on(Version::New);
    DiffResult result{.roles = std::move(roles_), .pairing_ran_out = pairing_.ran_out()};
    for (auto& [rank, change] : changes_) result.changes.push_back(std::move(change));
    return result;
  }

 private:
  // A path that is new may be another one renamed.
  void look_outside() {
    files_.read(pair_edited_files_outside(checkouts_, Exclusions(options_.excluded)),
                [&](OldAndNew<std::list<Item>> items) {
                  // A copy elsewhere must not stand in for what has come under the path.
                  std::set<std::string> old_names;
                  for (const Item& item : items.before) old_names.insert(item.name);
                  items.after.remove_if([&](const Item& item) {
                    return old_names.empty() ||
                           (!item.name.empty() && !old_names.contains(item.name));
                  });
                  pairing_.add(std::move(items));
                });
    pairing_.pair_leftovers();
    pairing_.give_up_on(Version::New);
    pairing_.give_up_on(Version::Old);
  }

  // Outside the path, only what has vanished counts.
  bool is_wanted(Items items) const {
    const auto is_named = [&](const Item* item) {
      return item != nullptr &&
             (!options_.only || item->name.empty() || item->name == *options_.only);
    };
    if (!is_named(items.before) && !is_named(items.after)) return false;
    if ((items.after != nullptr ? items.after : items.before)->file_number < first_outside_)
      return true;
    return items.before != nullptr &&
           (items.after == nullptr || items.after->kind == Item::Kind::UnreadableFile);
  }

  Digest digest(Version version, const Item* item) {
    return item == nullptr ? Digest()
                           : digests_[version].of(*item->file, checkouts_[version].files());
  }

  static bool is_declarations(const Item* item) {
    return item != nullptr && item->kind == Item::Kind::Declarations;
  }

  bool is_untouched(Items items, Unchanged& unchanged) const {
    if (items.before == nullptr || items.after == nullptr) return false;
    // A protocol that was asked for by name, and is not there, is the user's mistake.
    const bool is_refused =
        checkouts_.after.load.scribble.protocol && !items.after->file->protocols;
    return unchanged.holds(*items.before->file, *items.after->file) && !is_refused && !names_two_ &&
           items.before->position == items.after->position;
  }

  ProtocolChange compare(Items items) {
    using enum ProtocolChange::Type;
    if (items.after == nullptr && items.before->kind != Item::Kind::UnreadableFile)
      return {.type = Removed, .breaks = true};
    if (is_declarations(items.after) && items.before == nullptr) return {.type = Added};
    if (is_declarations(items.before) && is_declarations(items.after))
      return compare_declarations(
          {items.before->file->module.value(), items.after->file->module.value()});
    if (is_untouched(items, unchanged_))
      return describe_untouched(items.after->graph(), options_.max_states);
    const auto errors = on_both_at_once([&](Version version) -> std::optional<Error> {
      if (items[version] == nullptr || is_declarations(items[version]) || items[version]->graph())
        return std::nullopt;
      return items[version]->graph().error();
    });
    // What can be read is always compared, since even its layout can say which release wrote it.
    if (errors.before && is_untouched(items, same_words_))
      return describe_untouched(items.after->graph(), options_.max_states);
    // While the new version has an error, the old one's is of no use to the author.
    if (errors.before || errors.after)
      return {.type = items.before == nullptr && items.after->kind == Item::Kind::Protocol
                          ? Added
                          : Inconclusive,
              .error = errors.after ? errors.after : errors.before};
    if (items.before == nullptr) return describe_added(*items.after->graph(), options_.max_states);
    // Only a collision of fingerprints brings these together.
    if (is_declarations(items.before) || is_declarations(items.after)) return {.type = Changed};
    return compare_protocols(*items.before->graph(), *items.after->graph(), options_.max_states);
  }

  void add_caveat(Error& error, const FileVersion& file) const {
    const std::optional<scribble::ModuleId> failing =
        file.module ? (*file.module)->failing : std::nullopt;
    const std::string caveat = checkouts_.after.files().caveat(
        failing ? file.module->program->modules[*failing].path : file.path);
    if (!caveat.empty()) error.message += "\nnote: " + caveat;
  }

  // What is wrong with the old version, or with a file that was not edited, is not for now.
  void tell_remarks(Item& item, Version version) {
    if (!item.loaded || !*item.loaded || !options_.on_reading) return;
    LoadedGraph& loaded = **item.loaded;
    loaded.forget_dropped_details();
    std::erase_if(loaded.warnings, [&](const scribble::Warning& warning) {
      return version == Version::Old || unchanged_.has_old_text(warning.place.file);
    });
    if (loaded.warnings.size() == 1 &&
        loaded.warnings.front().kind == scribble::Warning::Kind::TooMany)
      loaded.warnings.clear();
    options_.on_reading(loaded.remarks());
  }

  void note_roles(Item& item) {
    if (item.graph()) {
      const NameTable<Role>& roles = item.graph()->for_projection().terms().names().roles;
      for (std::size_t k = 0; k < roles.size(); ++k) roles_.insert(roles[id_at<Role>(k)]);
    } else if (const std::optional<scribble::ModuleRef>& module = item.file->module) {
      for (const scribble::ProtocolId protocol : (*module)->all_protocols) {
        for (const scribble::Symbol role : module->program->protocols[protocol].roles)
          roles_.insert(scribble::from_identifier(module->program->symbols[role]));
      }
    }
  }

  void name(ReportedChange& change, Items items) const {
    const Item& item = items.after != nullptr ? *items.after : *items.before;
    change.file = item.file->name;
    change.protocol = item.name;
    if (items.before == nullptr || items.after == nullptr) return;
    if (items.before->name.empty()) change.protocol.clear();
    if (items.before->file->name != change.file) change.old_file = items.before->file->name;
    const bool is_converted = items.before->file->lgt.has_value() != item.file->lgt.has_value();
    if (!change.protocol.empty() && items.before->name != change.protocol && !is_converted &&
        !names_two_)
      change.old_protocol = items.before->name;
  }

  void judge(ReportedChange& change, Items items) {
    change.decision = decide(change, options_.rules);
    change.imports_error =
        change.error && items.after != nullptr && items.after->file->imports_an_error();
    if (change.decision.status == Decision::Status::Passes) return;
    // The edit is in a module that was not found, so a digest would fit every later one too.
    if (change.error && items.before != nullptr && items.after != nullptr &&
        same_words_as_found_.holds(*items.before->file, *items.after->file))
      return;
    const OldAndNew<Digest> digests =
        on_both_at_once([&](Version version) { return digest(version, items[version]); });
    const Version shown = items.after != nullptr ? Version::New : Version::Old;
    const std::optional<std::string> file =
        checkouts_[shown].name_in_root(items[shown]->file->path);
    const std::string in_root = file.value_or(change.file);
    change.accept = accept_line(in_root, change.protocol, digests);
    // Release 0.4.0 named the file as the report does. No release up to 0.5.0 counted pragmas, and
    // where nothing else differs, such a line can only have been for them.
    OldAndNew<Digest> former = digests;
    if (former.before.text == former.after.text) former.after = former.before;
    for (const std::string& name : {in_root, change.file})
      change.former_accepts.push_back(accept_line(name, change.protocol, former));
  }

  void report(Items items) {
    if (!is_wanted(items)) return;
    const Stopwatch stopwatch;
    const Item& shown = items.after != nullptr ? *items.after : *items.before;
    ReportedChange change{compare(items)};
    // The file's protocols say that it was compared.
    if (is_declarations(&shown) && !change.is_a_change() && shown.position > 0) return;
    if (change.error && items.after != nullptr) add_caveat(*change.error, *shown.file);
    for (const Version version : kVersions) {
      if (items[version] == nullptr) continue;
      if (!change.is_untouched) tell_remarks(*items[version], version);
      if (!options_.rules.guarded.empty()) note_roles(*items[version]);
    }
    name(change, items);
    judge(change, items);
    change.seconds = stopwatch.seconds();
    // What was removed comes after what is there.
    changes_.emplace(std::tuple(shown.file_number, items.after == nullptr, shown.position),
                     std::move(change));
  }

  const OldAndNew<OpenCheckout>& checkouts_;
  const DiffOptions& options_;
  Unchanged unchanged_;
  Unchanged same_words_;
  Unchanged same_words_as_found_;
  /// `--protocol` has named one for each side.
  bool names_two_;
  OldAndNew<Digests> digests_;
  FileItems files_;
  ProtocolPairing pairing_;
  /// Files with this number or a higher one are not under the path.
  std::size_t first_outside_ = 0;
  std::multimap<std::tuple<std::size_t, bool, std::size_t>, ReportedChange> changes_;
  std::set<std::string> roles_;
};

}  // namespace

Result<DiffResult> compare_checkouts(const OldAndNew<OpenCheckout>& checkouts,
                                     const DiffOptions& options) {
  Exclusions exclusions(options.excluded);
  const Result<std::vector<FilePair>> pairs =
      pair_files(checkouts, exclusions, options.is_from_git);
  if (!pairs) return pass_on(pairs);
  DiffResult result = CheckoutComparer(checkouts, options).run(*pairs);
  result.excluded_files = exclusions.count();
  if (result.changes.empty() && result.excluded_files == 0 && (pairs->empty() || !options.only))
    return bad_input("neither folder holds a .lgt, .scr or .nuscr file with a protocol");
  return result;
}

}  // namespace lc
