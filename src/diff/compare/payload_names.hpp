#pragma once

#include <tsl/robin_set.h>

#include <map>
#include <set>
#include <string_view>

#include "base/support/hashing.hpp"
#include "scribble/reading/origin.hpp"

namespace lc {

/// Whether a name of the first payload stands at another position in the second.
bool has_moved_name(const scribble::Program& program, const scribble::Signature& signature,
                    const scribble::Program& other_program, const scribble::Signature& other);

/// The names that a payload gives to its parts.
std::set<std::string_view> names_of(const scribble::Program& program,
                                    const scribble::Signature& signature);

/// Where the refinements and annotations of one graph use the names of payloads.
class NameUses {
 public:
  /// The arguments must outlive the object.
  NameUses(const Graph& graph, const scribble::Origin& origin);

  bool is_used_anywhere(std::string_view name) const { return users_.contains(name); }
  /// By the message that leads to `branch`, or later in its session and before another message has
  /// taken the name. Each node that is looked at costs a visit, and without any the answer is no.
  bool is_used_from(NodeId branch, std::string_view name, std::uint64_t& visits);
  /// Adds the roles of each later message whose details use one of these names of the message that
  /// leads to `branch`, directly or through other names. If a detail between messages does, `roles`
  /// is emptied, which stands for all. What an earlier call has found may be left out.
  void add_roles_tied_to(NodeId branch, const std::set<std::string_view>& names,
                         std::set<std::string>& roles, std::uint64_t& visits);

 private:
  using Nodes = tsl::robin_set<NodeId, IntegerHash>;
  struct Meeting {
    bool is_use = false;
    /// Its message takes the name for a payload of its own.
    bool is_namesake = false;
  };

  /// What a name comes to on the way into a node.
  Meeting meet(NodeId child, std::string_view name) const;
  /// Shows `visit` each node whose way in uses the name, as far as the name keeps its meaning and
  /// while that says true; and a call as its own parent. False if it was stopped or ran out.
  template <class Visit>
  bool follow(NodeId branch, std::string_view name, Nodes& seen, std::uint64_t& visits,
              Visit visit);
  /// The names of a message that its details tie to this one.
  std::set<std::string_view> names_tied_to(const scribble::Record::Branch& branch,
                                           std::string_view name) const;
  template <class Visit>
  void for_each_use(scribble::WayId way, Visit visit) const;
  template <class Visit>
  void for_each_use(const scribble::Record::Branch& branch, Visit visit) const;
  template <class Place>
  bool uses(const Place& place, std::string_view name) const;

  const Graph& graph_;
  const scribble::Origin& origin_;
  /// For each name, how often a detail has it.
  std::map<std::string_view, std::size_t> users_;
  /// For each name, the nodes from which no use of it can be reached.
  std::map<std::string_view, Nodes> unused_from_;
  /// And those from which its ties have been followed.
  std::map<std::string_view, Nodes> tied_from_;
};

}  // namespace lc
