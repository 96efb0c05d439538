// Protocols pair by file and name. Those that are left over wait until all files have been seen.
// Then two pair if they alone have their name, or else if they are the same, or else if each is the
// only protocol of one file.
#include "diff/gate/protocol_pairing.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace lc {
namespace {

bool is_alone(const Item& item) {
  return item.kind == Item::Kind::UnreadableFile ||
         (item.kind == Item::Kind::Protocol && item.file->protocols->count() == 1);
}

}  // namespace

Result<LoadedGraph>& Item::graph() {
  if (!loaded)
    loaded = kind == Kind::Declarations ? bad_input("")
                                        : file->protocols.and_then([&](ProtocolFile& read) {
                                            return read.graph(position, Sites::Ignored);
                                          });
  return *loaded;
}

void ProtocolPairing::add(OldAndNew<std::list<Item>> items) {
  if (!items.before.empty() && !items.after.empty()) {
    Item& before = items.before.front();
    Item& after = items.after.front();
    // The name of an entry in `.lgt` says too little to look for it elsewhere.
    const bool are_lone = items.before.size() == 1 && items.after.size() == 1;
    if (before.kind == Item::Kind::UnreadableFile || after.kind == Item::Kind::UnreadableFile ||
        (are_lone && (before.file->lgt || after.file->lgt)))
      return hooks_.settle({&before, &after});
  }
  std::multimap<std::string, Position> old_by_name;
  for (auto each = items.before.begin(); each != items.before.end(); ++each)
    old_by_name.emplace(each->name, each);
  items.after.remove_if([&](Item& item) {
    const auto namesake = old_by_name.lower_bound(item.name);
    if (namesake == old_by_name.end() || namesake->first != item.name) return false;
    hooks_.settle({&*namesake->second, &item});
    items.before.erase(old_by_name.extract(namesake).mapped());
    item.loaded.reset();
    return true;
  });
  for (const Version version : kVersions)
    left_[version].splice(left_[version].end(), items[version]);
}

template <class KeyOf>
auto ProtocolPairing::group(KeyOf key_of) {
  std::map<std::invoke_result_t<KeyOf, Version, Item&>, OldAndNew<std::list<Position>>> groups;
  if (left_.before.empty() || left_.after.empty()) return groups;
  for (const Version version : kVersions) {
    for (auto each = left_[version].begin(); each != left_[version].end(); ++each)
      groups[key_of(version, *each)][version].push_back(each);
  }
  return groups;
}

void ProtocolPairing::settle(Position before, Position after) {
  hooks_.settle({&*before, &*after});
  left_.before.erase(before);
  left_.after.erase(after);
}

void ProtocolPairing::pair_namesakes() {
  for (auto& [name, alike] : group([](Version, Item& item) { return item.name; })) {
    if (!name.empty() && alike.before.size() == 1 && alike.after.size() == 1)
      settle(alike.before.front(), alike.after.front());
  }
}

// With Likeness::Nothing, equal for any two that are the same.
std::uint64_t ProtocolPairing::fingerprint(Version version, Item& item, Likeness likeness) const {
  const std::uint64_t place = likeness == Likeness::FileName
                                  ? digest_of((item.file->path.filename() / item.name).string())
                                  : 0;
  if (item.kind == Item::Kind::Declarations) return place;
  if (!item.graph()) return place + hooks_.digest(version, item);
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
      const std::uint64_t labelled = digest_of(names.labels[label], roles);
      if (likeness == Likeness::Sorts) {
        messages.insert(digest_of(names.sorts[sort], labelled));
      } else {
        messages.insert(names.sorts[sort] == kSigSort ? roles : labelled);
      }
    }
  }
  return std::accumulate(messages.begin(), messages.end(), place);
}

// Each gets one comparison, and further ones come out of a reserve, which keeps this linear.
void ProtocolPairing::pair_equals(Likeness likeness) {
  constexpr std::size_t kBaseReserve = 500;
  std::size_t reserve = kBaseReserve + 2 * left_.after.size();
  const auto key_of = [&](Version version, Item& item) {
    return fingerprint(version, item, likeness);
  };
  for (auto& [key, alike] : group(key_of)) {
    for (const Position after : alike.after) {
      for (auto before = alike.before.begin(); before != alike.before.end(); ++before) {
        if (before != alike.before.begin()) {
          ran_out_ = ran_out_ || reserve == 0;
          if (reserve == 0) break;
          --reserve;
        }
        if (!hooks_.are_same({&**before, &*after})) continue;
        settle(*before, after);
        alike.before.erase(before);
        break;
      }
    }
  }
}

void ProtocolPairing::pair_lone_ones() {
  for (auto& [number, alike] : group([](Version, Item& item) { return item.file_number; })) {
    if (alike.before.empty() || alike.after.empty()) continue;
    if (is_alone(*alike.before.front()) && is_alone(*alike.after.front()))
      settle(alike.before.front(), alike.after.front());
  }
}

void ProtocolPairing::pair_leftovers() {
  pair_namesakes();
  // The likest come first, so that copies pair as their author moved them.
  for (const Likeness likeness : {Likeness::FileName, Likeness::Sorts, Likeness::Nothing})
    pair_equals(likeness);
  pair_lone_ones();
}

void ProtocolPairing::give_up_on(Version version) {
  for (Item& item : left_[version]) {
    Items alone{nullptr, nullptr};
    alone[version] = &item;
    hooks_.settle(alone);
  }
  left_[version].clear();
}

}  // namespace lc
