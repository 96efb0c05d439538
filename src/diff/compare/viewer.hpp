#pragma once

#include <map>
#include <string>
#include <vector>

#include "diff/compare/normal_form.hpp"
#include "roles/projection/projector.hpp"

namespace lc {

/// Builds the views of one version's roles, and words their events.
class Viewer {
 public:
  /// The form must outlive it.
  explicit Viewer(const NormalForm& form);
  Viewer(const Viewer&) = delete;
  Viewer& operator=(const Viewer&) = delete;

  const Vocabulary& names() const { return graph_.terms().names(); }
  const std::vector<Role>& roles() const { return projector_.roles(); }
  /// Those that send, receive or open a call in the session.
  const std::vector<Role>& roles_in(DeclId session);
  std::string name_of(DeclId session) const { return graph_.terms().name_of(session); }

  /// The view has an entrance for each of `sessions`. A role that takes no part has no moves. False
  /// if the bound was hit.
  bool build(const std::string& role, const std::vector<DeclId>& sessions, std::uint64_t bound,
             RoleMachine& view);
  /// All that a message of the view that was built last stands for.
  std::span<const NodeId> branches_of(const RoleMachine& view,
                                      const RoleMachine::Move& event) const {
    return projector_.branches_of(static_cast<std::size_t>(&event - view.moves.data()));
  }

  /// "send x() to B", or with `ing` "sending x() to B".
  std::string words(const RoleMachine::Move& event, bool ing = false) const;
  Place place(const RoleMachine::Move& event) const {
    return event.duty.has_message() ? places_.of_branch(event.point) : places_.of_call(event.point);
  }

 private:
  const NormalForm& form_;
  const Graph& graph_;
  Places places_;
  Openers openers_;
  Projector projector_;
  RoleCollector collector_;
  std::map<DeclId, std::vector<Role>> roles_in_;
};

}  // namespace lc
