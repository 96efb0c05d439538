#pragma once

#include <algorithm>
#include <string>
#include <variant>
#include <vector>

#include "core/syntax/protocol.hpp"

namespace lc {

/// One breach of well-formedness.
struct Defect {
  enum class Type {
    RepeatedLabel,
    SelfMessage,
    FreeVariable,
    UnguardedVariable,
    UnknownDeclaration,
    DeclaredTwice
  };
  Type type;
  /// The offending node: the branch for a repeated label, the body for a repeated name.
  NodeId node;
};

std::string describe(const Defect& defect, const NamedTerms& protocol);

/// What analysis learnt about one node. Which accessor applies depends on the node's kind.
class Link {
 public:
  Link() = default;
  static Link to_binder(std::uint32_t distance) { return Link(distance); }
  static Link to_callee(DeclId callee) { return Link(ordinal(callee)); }
  static Link site(bool is_site) { return Link(is_site ? 1 : 0); }
  std::uint32_t binder_distance() const { return bits_; }
  DeclId callee() const { return DeclId{bits_}; }
  bool is_site() const { return bits_ != 0; }
  bool operator==(const Link&) const = default;

 private:
  explicit Link(std::uint32_t bits) : bits_(bits) {}
  std::uint32_t bits_ = 0;
};

/// A protocol with its variables and calls resolved and its sites found. Its branches may share a
/// tail, or go to different receivers. That is all that traces and projection need; lightening
/// needs a tree, and takes an Analysed, which is the kind of graph that has neither.
class Graph {
 public:
  Graph() = default;
  /// Throws std::logic_error if the terms are ill-formed.
  explicit Graph(NamedTerms terms);

  const NamedTerms& terms() const {
    // Both lie at one address, so this compiles to no test at all.
    if (const Protocol* const trees = std::get_if<Protocol>(&store_)) return *trees;
    if (const NamedTerms* const shared = std::get_if<NamedTerms>(&store_)) return *shared;
    __builtin_unreachable();
  }

  /// Lets `change` give messages other sorts and the terms other names, and finds the sites again.
  void relabel(const std::function<void(NamedTerms&)>& change);

  /// Where a jump leads; any other node itself.
  NodeId past_jump(NodeId node) const { return terms()[node].is(Kind::Jump) ? binder(node) : node; }

  const IdMap<NodeId, Link>& links() const { return links_; }
  /// Also where a jump leads.
  NodeId binder(NodeId variable) const { return variable - links_[variable].binder_distance(); }
  DeclId callee(NodeId call) const { return links_[call].callee(); }

  bool declares(DeclName name) const { return by_name_.contains(name); }
  bool is_reachable(DeclId decl) const { return facts_[decl].reachable; }
  /// Reachable, and on a call cycle, called inside a `rec`, or reached from such a declaration.
  bool is_looping(DeclId decl) const { return facts_[decl].reachable && !facts_[decl].straight; }
  /// The reachable declarations that are not looping, callers first.
  const std::vector<DeclId>& straight_declarations() const { return straight_; }

  /// Definition 1, unless the terms have another SiteRule. Only what the entry reaches is a site.
  bool is_site(NodeId node) const {
    return terms()[node].is(Kind::Interaction) && links_[node].is_site();
  }
  /// The calls, variables and jumps, in order.
  const std::vector<NodeId>& jumps() const { return jumps_; }
  /// Site k is at index k - 1.
  const std::vector<NodeId>& sites() const { return sites_; }
  /// The k of site k.
  std::size_t site_number(NodeId site) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(sites_, site) - sites_.begin()) + 1;
  }

 protected:
  bool analyse();
  void analyse_trusted();
  /// Only for a graph that was made empty, and then filled through these.
  Protocol& trees() { return *std::get_if<Protocol>(&store_); }
  const Protocol& trees() const { return *std::get_if<Protocol>(&store_); }
  const std::vector<Defect>& defects() const { return defects_; }

 private:
  struct Facts {
    std::uint32_t first_call = 0;
    std::uint32_t last_call = 0;
    std::uint32_t unvisited_callers = 0;
    bool reachable = false;
    bool straight = false;
  };
  struct CallEdge {
    DeclId callee;
    bool inside_rec;
  };
  struct Scope {
    NodeId binder;
    NodeId shadowed;
  };

  void index_declarations();
  void resolve(DeclId decl);
  void resolve_other(NodeId at, NodeId last_interaction);
  void resolve_call(NodeId call);
  void check_labels(NodeId node);
  void leave_scopes(NodeId node);
  void find_reachable();
  void find_straight();
  void drop_sites_under_recursion();
  void find_named_sites();
  void drop_sites_of_forks();

  /// Trees, or terms that may have jumps and forks.
  std::variant<Protocol, NamedTerms> store_;
  std::vector<Defect> defects_;
  IdMap<NodeId, Link> links_;
  IdMap<DeclId, Facts> facts_;
  std::vector<DeclId> straight_;
  std::vector<NodeId> sites_;
  std::vector<NodeId> jumps_;
  std::vector<NodeId> forks_;

  IntegerMap<DeclName, DeclId> by_name_;
  std::vector<CallEdge> calls_;
  std::vector<Scope> scopes_;
  IdMap<Variable, NodeId> innermost_;
  IdMap<Label, std::uint64_t> label_stamps_;
  std::uint64_t stamp_ = 0;
};

}  // namespace lc
