// Protocols pair by file and name. Those that are left over wait until all files have been seen.
// Then two pair if they alone have their name, or else if they are the same, or else if each is the
// only protocol of one file.
#include "regression/file_change.hpp"

#include <algorithm>
#include <future>
#include <list>
#include <numeric>

#include "regression/file_pairing.hpp"
#include "regression/unchanged.hpp"
#include "scribble/identifiers.hpp"
#include "support/stopwatch.hpp"
#include "syntax/limits.hpp"

namespace lc {
namespace {

/// Reading takes longer than comparing, so the old version is read beside the new one.
template <class Read>
auto read_both(Read read) {
  auto before = std::async(std::launch::async | std::launch::deferred, read, Version::Old);
  auto after = read(Version::New);
  return OldAndNew<decltype(after)>{before.get(), std::move(after)};
}

/// One version of a protocol, or a file that cannot be read.
struct Item {
  std::shared_ptr<FileVersion> file;
  std::string name;
  std::size_t position;
  /// Where the report lists it: its pair of files, and its position.
  std::pair<std::size_t, std::size_t> rank;
  std::optional<Result<LoadedGraph>> loaded{};

  Result<LoadedGraph>& graph() {
    if (!loaded)
      loaded = file->protocols.and_then(
          [&](ProtocolFile& read) { return read.graph(position, Sites::Ignored); });
    return *loaded;
  }
  bool is_alone() const { return !file->protocols || file->protocols->count() == 1; }
};
/// Null for a version that lacks it.
using Items = OldAndNew<Item*>;

/// Equal for two that are the same: from the set of messages, or from the text if it has no graph.
std::uint64_t fingerprint(Item& item, Digests& digests, const FileTree& files) {
  if (!item.graph()) return digests.of(*item.file, files);
  const Graph& graph = item.graph()->graph;
  const NamedTerms& terms = graph.terms();
  const Vocabulary& names = terms.names();
  std::set<std::uint64_t> messages;
  for (NodeId at = NodeId::First; at < terms.limit(); ++at) {
    if (!terms[at].is(Kind::Interaction) || !graph.is_reachable(terms.declaration_of(at))) continue;
    const std::uint64_t roles =
        digest_of(names.roles[terms[at].sender()], digest_of(names.roles[terms[at].receiver()]));
    for (const NodeId branch : terms.children(at)) {
      const auto [label, sort] = terms[branch].message();
      messages.insert(names.sorts[sort] == kSigSort ? roles
                                                    : digest_of(names.labels[label], roles));
    }
  }
  return std::accumulate(messages.begin(), messages.end(), std::uint64_t{0});
}

class CheckoutComparer {
 public:
  CheckoutComparer(const OldAndNew<OpenCheckout>& checkouts, const DiffOptions& options)
      : checkouts_(checkouts),
        options_(options),
        unchanged_(checkouts, options.is_from_git, Unchanged::MissingImports::LookForNamesakes),
        unchanged_as_found_(checkouts, options.is_from_git, Unchanged::MissingImports::Ignore),
        names_two_(checkouts.before.load.scribble.protocol !=
                   checkouts.after.load.scribble.protocol) {}

  DiffResult run(const std::vector<FilePair>& pairs) {
    for (std::size_t number = 0; number < pairs.size(); ++number) {
      compare_files(pairs[number], number);
      if (options_.on_progress) options_.on_progress(number + 1, pairs.size());
    }
    pair_namesakes();
    pair_equals(true);
    pair_equals(false);
    pair_lone_ones();
    for (Item& item : left_.before) report({&item, nullptr});
    for (Item& item : left_.after) report({nullptr, &item});
    DiffResult result{{}, std::move(roles_)};
    for (auto& [rank, change] : changes_) result.changes.push_back(std::move(change));
    return result;
  }

 private:
  using Position = std::list<Item>::iterator;

  std::list<Item> items_of(Version version, const FilePair& pair, std::size_t number) const {
    if (!pair.files[version]) return {};
    const auto file =
        std::make_shared<FileVersion>(checkouts_[version], *pair.files[version], pair.name);
    if (!file->protocols) return {{file, "", 0, {number, 0}}};
    std::list<Item> items;
    // What was removed comes after what is there.
    const std::size_t first = version == Version::Old ? kMaxInteractions : 0;
    for (std::size_t k = 0; k < file->protocols->count(); ++k)
      items.push_back({file, file->protocols->name(k), k, {number, first + k}});
    return items;
  }

  void compare_files(const FilePair& pair, std::size_t number) {
    auto items = read_both([&](Version version) { return items_of(version, pair, number); });
    if (!items.before.empty() && !items.after.empty()) {
      const FileVersion& before = *items.before.front().file;
      const FileVersion& after = *items.after.front().file;
      // The name of an entry in `.lgt` says too little to look for it elsewhere.
      const bool are_lone = items.before.size() == 1 && items.after.size() == 1;
      if (!before.protocols || !after.protocols || (are_lone && (before.lgt || after.lgt)))
        return report({&items.before.front(), &items.after.front()});
    }
    std::multimap<std::string, Position> old_by_name;
    for (auto each = items.before.begin(); each != items.before.end(); ++each)
      old_by_name.emplace(each->name, each);
    items.after.remove_if([&](Item& item) {
      const auto namesake = old_by_name.lower_bound(item.name);
      if (namesake == old_by_name.end() || namesake->first != item.name) return false;
      report({&*namesake->second, &item});
      items.before.erase(old_by_name.extract(namesake).mapped());
      item.loaded.reset();
      return true;
    });
    for (const Version version : kVersions)
      left_[version].splice(left_[version].end(), items[version]);
  }

  /// Those that are left over, by a key.
  template <class KeyOf>
  auto group(KeyOf key_of) {
    std::map<std::invoke_result_t<KeyOf, Version, Item&>, OldAndNew<std::list<Position>>> groups;
    if (left_.before.empty() || left_.after.empty()) return groups;
    for (const Version version : kVersions) {
      for (auto each = left_[version].begin(); each != left_[version].end(); ++each)
        groups[key_of(version, *each)][version].push_back(each);
    }
    return groups;
  }

  void settle(Position before, Position after) {
    report({&*before, &*after});
    left_.before.erase(before);
    left_.after.erase(after);
  }

  void pair_namesakes() {
    for (auto& [name, alike] : group([](Version, Item& item) { return item.name; })) {
      if (!name.empty() && alike.before.size() == 1 && alike.after.size() == 1)
        settle(alike.before.front(), alike.after.front());
    }
  }

  /// First among those whose file has kept its name, so that copies pair as their author moved
  /// them.
  void pair_equals(bool by_file_name) {
    const auto key_of = [&](Version version, Item& item) {
      return std::pair(fingerprint(item, digests_[version], checkouts_[version].files()),
                       by_file_name ? (item.file->path.filename() / item.name).string() : "");
    };
    for (auto& [key, alike] : group(key_of)) {
      for (const Position after : alike.after) {
        const auto equal = std::ranges::find_if(alike.before, [&](Position before) {
          return compare({&*before, &*after}).type == ProtocolChange::Type::Same;
        });
        if (equal == alike.before.end()) continue;
        settle(*equal, after);
        alike.before.erase(equal);
      }
    }
  }

  void pair_lone_ones() {
    for (auto& [number, alike] : group([](Version, Item& item) { return item.rank.first; })) {
      if (alike.before.empty() || alike.after.empty()) continue;
      if (alike.before.front()->is_alone() && alike.after.front()->is_alone())
        settle(alike.before.front(), alike.after.front());
    }
  }

  bool is_untouched(Items items) {
    if (items.before == nullptr || items.after == nullptr) return false;
    // A protocol that was asked for by name, and is not there, is the user's mistake.
    const bool is_refused =
        checkouts_.after.load.scribble.protocol && !items.after->file->protocols;
    return unchanged_.holds(*items.before->file, *items.after->file) && !is_refused &&
           !names_two_ && items.before->position == items.after->position;
  }

  ProtocolChange compare(Items items) {
    using enum ProtocolChange::Type;
    if (is_untouched(items)) return describe_untouched(items.after->graph(), options_.max_states);
    if (items.after == nullptr && items.before->file->protocols)
      return {.type = Removed, .breaks = true};
    const auto errors = read_both([&](Version version) -> std::optional<Error> {
      if (items[version] == nullptr || items[version]->graph()) return std::nullopt;
      return items[version]->graph().error();
    });
    // While the new version has an error, the old one's is of no use to the author.
    if (errors.before || errors.after)
      return {
          .type = items.before == nullptr && items.after->file->protocols ? Added : Inconclusive,
          .error = errors.after ? errors.after : errors.before};
    if (items.before == nullptr) return describe_added(*items.after->graph(), options_.max_states);
    return compare_protocols(*items.before->graph(), *items.after->graph(), options_.max_states);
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
    if (!options_.guarded.empty()) change.guard(options_.guarded);
    change.fails = options_.fails_on_any_change ? change.is_a_change() : change.breaks;
    change.imports_error =
        change.error && items.after != nullptr && items.after->file->imports_an_error();
    if (!change.fails && !change.is_in_doubt()) return;
    // The edit is in a module that was not found, so a digest would fit every later one too.
    if (change.error && items.before != nullptr && items.after != nullptr &&
        unchanged_as_found_.holds(*items.before->file, *items.after->file))
      return;
    change.accept = accept_line(change.file, change.protocol, read_both([&](Version version) {
                                  return items[version] == nullptr
                                             ? 0
                                             : digests_[version].of(*items[version]->file,
                                                                    checkouts_[version].files());
                                }));
  }

  void report(Items items) {
    const auto is_wanted = [&](const Item* item) {
      return item != nullptr &&
             (!options_.only || item->name.empty() || item->name == *options_.only);
    };
    if (!is_wanted(items.before) && !is_wanted(items.after)) return;
    const Stopwatch stopwatch;
    ReportedChange change{compare(items)};
    for (const Version version : kVersions) {
      if (items[version] == nullptr) continue;
      if (!change.is_untouched) tell_remarks(*items[version], version);
      if (!options_.guarded.empty()) note_roles(*items[version]);
    }
    name(change, items);
    judge(change, items);
    change.seconds = stopwatch.seconds();
    changes_.emplace((items.after != nullptr ? items.after : items.before)->rank,
                     std::move(change));
  }

  const OldAndNew<OpenCheckout>& checkouts_;
  const DiffOptions& options_;
  Unchanged unchanged_;
  Unchanged unchanged_as_found_;
  /// `--protocol` has named one for each side.
  bool names_two_;
  OldAndNew<Digests> digests_;
  OldAndNew<std::list<Item>> left_;
  std::multimap<std::pair<std::size_t, std::size_t>, ReportedChange> changes_;
  std::set<std::string> roles_;
};

}  // namespace

Result<DiffResult> compare_checkouts(const OldAndNew<OpenCheckout>& checkouts,
                                     const DiffOptions& options) {
  return pair_files(checkouts, options.only, options.is_from_git)
      .map([&](const std::vector<FilePair>& pairs) {
        return CheckoutComparer(checkouts, options).run(pairs);
      });
}

}  // namespace lc
