#pragma once

#include <algorithm>
#include <memory>

#include "core/syntax/site_rule.hpp"
#include "core/syntax/terms.hpp"
#include "core/syntax/vocabulary.hpp"

namespace lc {

struct Declaration {
  DeclName name;
  NodeId root;
  bool operator==(const Declaration&) const = default;
};

/// Declarations in file order, the entry first, with the spellings of their names.
class NamedTerms : public Terms {
 public:
  /// Empties the protocol and keeps its storage.
  void reset(const std::shared_ptr<const Vocabulary>& names, const SiteRule& site_rule = {}) {
    // Threads share vocabularies, so leave the reference count alone when possible.
    if (names_ != names) names_ = names;
    if (site_rule_ != site_rule) site_rule_ = site_rule;
    truncate(NodeId::First);
    declarations_.clear();
  }
  /// The same, to be filled with what is made from `source`.
  void reset_like(const NamedTerms& source) { reset(source.names_, source.site_rule_); }

  /// Starts a declaration, whose body is appended next.
  void declare(DeclName name) { declarations_.push_back({name, limit()}); }
  void rename(DeclId decl, DeclName name) { declarations_[decl].name = name; }

  const IdMap<DeclId, Declaration>& declarations() const { return declarations_; }
  NodeId root(DeclId decl) const { return declarations_[decl].root; }
  std::string name_of(DeclId decl) const { return names_->declarations[declarations_[decl].name]; }
  DeclId declaration_of(NodeId node) const {
    const auto after = std::ranges::upper_bound(declarations_, node, {}, &Declaration::root);
    return id_at<DeclId>(static_cast<std::size_t>(after - declarations_.begin()) - 1);
  }

  void set_names(std::shared_ptr<const Vocabulary> names) { names_ = std::move(names); }
  const Vocabulary& names() const { return *names_; }
  const std::shared_ptr<const Vocabulary>& shared_names() const { return names_; }

  void set_site_rule(SiteRule rule) { site_rule_ = std::move(rule); }
  const SiteRule& site_rule() const { return site_rule_; }

  /// The number of interactions.
  std::size_t size() const {
    return static_cast<std::size_t>(std::ranges::count_if(
        nodes(), [](const Node& node) { return node.is(Kind::Interaction); }));
  }

  bool has(Kind kind) const { return std::ranges::count(nodes(), kind, &Node::kind) > 0; }

  /// Equal ids in one shared vocabulary.
  bool operator==(const NamedTerms&) const = default;

 private:
  std::shared_ptr<const Vocabulary> names_;
  SiteRule site_rule_;
  IdMap<DeclId, Declaration> declarations_;
};

/// Declarations that are the paper's trees, with no jump and no fork. It may be ill-formed: see
/// Analysed.
class Protocol : public NamedTerms {};

}  // namespace lc
