#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/syntax/message_pattern.hpp"

namespace lc {

/// Which messages of a protocol are its sites.
class SiteRule {
 public:
  enum class Type : std::uint8_t {
    /// Definition 1: the signals that are not under recursion.
    Signals,
    /// The messages of one branch that `--erase` names, wherever they stand.
    Named,
    /// For a protocol of which nothing is to be hidden or erased.
    NoSites
  };

  SiteRule() = default;
  static SiteRule named(std::vector<MessagePattern> patterns) {
    return {Type::Named, std::make_shared<const std::vector<MessagePattern>>(std::move(patterns))};
  }
  static SiteRule no_sites() { return {Type::NoSites, nullptr}; }

  Type type() const { return type_; }
  /// Only of a rule that is `Named`.
  std::span<const MessagePattern> patterns() const { return *patterns_; }

  bool operator==(const SiteRule&) const = default;

 private:
  using Patterns = std::shared_ptr<const std::vector<MessagePattern>>;
  SiteRule(Type type, Patterns patterns) : type_(type), patterns_(std::move(patterns)) {}

  Type type_ = Type::Signals;
  Patterns patterns_;
};

}  // namespace lc
