#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/hashing.hpp"
#include "core/syntax/ids.hpp"

namespace lc {

/// The k of a name spelled `lk`, the form that fresh declarations take.
std::optional<std::uint32_t> fresh_style_number(std::string_view name);

/// Dense ids for the names of one kind.
template <class Id>
class NameTable {
 public:
  Id intern(std::string_view name) {
    if (name.size() > kShort) return find_or_add(name);
    const std::uint64_t key = short_key(name);
    Recent& recent = recent_[(key * 0x9E3779B97F4A7C15ULL) >> (64U - kRecentBits)];
    if (recent.key != key) recent = {key, find_or_add(name)};
    return recent.id;
  }

  std::optional<Id> find(std::string_view name) const {
    if (name.size() <= kShort) {
      const auto found = short_names_.find(short_key(name));
      return found == short_names_.end() ? std::nullopt : std::optional(found->second);
    }
    const auto found = long_names_.find(name);
    return found == long_names_.end() ? std::nullopt : std::optional(found->second);
  }

  const std::string& operator[](Id id) const { return texts_[id]; }
  std::size_t size() const { return texts_.size(); }
  const std::vector<std::uint32_t>& fresh_style_numbers() const { return fresh_style_; }

 private:
  // Nearly every name fits in a word with its length, which spares the reader string hashing.
  static constexpr std::size_t kShort = 7;
  static std::uint64_t short_key(std::string_view name) {
    std::uint64_t key = name.size() + 1;
    for (const char byte : name) key = (key << 8U) | static_cast<unsigned char>(byte);
    return key;
  }

  [[gnu::noinline]] Id find_or_add(std::string_view name) {
    if (const auto known = find(name)) return *known;
    const Id id = texts_.limit();
    texts_.emplace_back(name);
    if (name.size() <= kShort) {
      short_names_.emplace(short_key(name), id);
    } else {
      long_names_.emplace(std::string(name), id);
    }
    if (const auto number = fresh_style_number(name)) fresh_style_.push_back(*number);
    return id;
  }

  /// A cache with no probing, and so no branch to mispredict.
  struct Recent {
    /// No name has the key 0, so an empty table is quick to make.
    std::uint64_t key = 0;
    Id id{};
  };
  static constexpr unsigned kRecentBits = 8;
  std::array<Recent, 1U << kRecentBits> recent_{};
  IdMap<Id, std::string> texts_;
  IntegerMap<std::uint64_t, Id> short_names_;
  tsl::robin_map<std::string, Id, std::hash<std::string_view>, std::equal_to<>> long_names_;
  std::vector<std::uint32_t> fresh_style_;
};

/// Declaration names. `lk` is encoded in the id itself, so that lightening can make up names
/// while its input and output share one immutable vocabulary.
class DeclNameTable {
 public:
  DeclNameTable() { others_.intern("main"); }
  DeclName intern(std::string_view name);
  std::optional<DeclName> find(std::string_view name) const;
  std::string operator[](DeclName name) const;

  static DeclName numbered(std::uint32_t number) { return DeclName{kNumbered | number}; }
  static std::optional<std::uint32_t> number_of(DeclName name) {
    if ((ordinal(name) & kNumbered) == 0) return std::nullopt;
    return ordinal(name) & ~kNumbered;
  }

 private:
  static constexpr std::uint32_t kNumbered = 1U << 31U;
  NameTable<DeclName> others_;
};

/// The sort of a message that `--keep` protects, and of `crash` beside a `reliable` role: a payload
/// that is never printed. It is not UTF-8, so no file can name it.
inline constexpr std::string_view kKeptSort = "\xFF";

/// The sorts of a Scribble `sig` message and of a `connect` without payload, which are no signals.
inline constexpr std::string_view kSigSort = "sig";
inline constexpr std::string_view kConnectSort = "connect";

/// The spellings behind a protocol's ids. It may hold names that the protocol does not use.
struct Vocabulary {
  Vocabulary() { sorts.intern("unit"); }

  /// Whether the sort is printed between a message's parentheses.
  bool is_written(Sort sort) const { return sort != Sort::Unit && sorts[sort] != kKeptSort; }
  NameTable<Role> roles;
  NameTable<Label> labels;
  NameTable<Sort> sorts;
  NameTable<Variable> variables;
  DeclNameTable declarations;
  /// It is the stock of plain names that generated protocols share.
  bool is_generated = false;
};

}  // namespace lc
