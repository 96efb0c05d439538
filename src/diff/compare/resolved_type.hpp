#pragma once

#include <map>
#include <string>
#include <vector>

namespace lc {

/// What a label or a sort means, where its spelling does not say.
struct ResolvedType {
  /// A name in a type, or a character between two.
  struct Word {
    /// The schema and the name in its declaration, if it has one.
    std::string meaning{};
    std::string text{};
    bool is_delegation = false;
    auto operator<=>(const Word&) const = default;
  };
  using Types = std::vector<std::vector<Word>>;

  /// Either the declared types, or else the spelling.
  Types types{};
  std::string spelling{};
  /// The spelling is a type's, though it is what we call the sort of a `sig` or a `connect`.
  bool is_users_type = false;
  bool is_connection = false;
  bool is_invitation = false;
  auto operator<=>(const ResolvedType&) const = default;
};

/// Gives each resolved type a name, the same in both versions of a protocol.
class ResolvedTypeNames {
 public:
  /// It is not UTF-8, so no file can say it.
  std::string name_of(const ResolvedType& resolved) {
    return '\xFE' + std::to_string(numbers_.try_emplace(resolved, numbers_.size()).first->second);
  }

 private:
  std::map<ResolvedType, std::size_t> numbers_;
};

}  // namespace lc
