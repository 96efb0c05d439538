#include "diff/compare/role_change.hpp"

#include <fmt/format.h>

#include "core/syntax/spelling.hpp"
#include "diff/compare/view_comparison.hpp"
#include "diff/compare/viewer.hpp"

namespace lc {
namespace {

struct Wording {
  std::string_view kind;
  std::string_view sentence;
};
/// For each ViewDifference::Type.
constexpr std::array<Wording, 7> kWordings = {
    {{"new-incoming", "it may now {}, which its old code does not expect"},
     {"lost-outgoing", "its old code may {}, which is no longer allowed"},
     {"must-now-act", "it must now {}, which its old code does not do"},
     {"may-now-be-done", "it may now be done, where its old code would {}"},
     {"new-outgoing", "it may now also {}"},
     {"lost-incoming", "it will no longer {}"},
     {"no-longer-done", "it can no longer be done, and may {}"}}};

class RoleComparer {
 public:
  RoleComparer(const OldAndNew<NormalForm>& forms, const RoleQuestion& question)
      : question_(question),
        viewers_{Viewer(forms.before), Viewer(forms.after)},
        names_(viewers_.before.names(), viewers_.after.names()),
        comparison_(views_, names_, question.max_states) {
    for (std::size_t pair = 0; pair < question.sessions.size(); ++pair) {
      for (const Version version : kVersions) {
        for (const Role role : viewers_[version].roles_in(question.sessions[pair][version]))
          parts_[version][viewers_[version].names().roles[role]].insert(pair);
      }
    }
  }

  std::vector<RoleChange> run() {
    std::vector<RoleChange> changes;
    if (question_.only) {
      add_change(*question_.only, changes);
      return changes;
    }
    std::set<std::string> roles;
    for (const Version version : kVersions) {
      for (const Role role : viewers_[version].roles())
        roles.insert(viewers_[version].names().roles[role]);
    }
    for (const std::string& role : roles) add_change({role, role}, changes);
    return changes;
  }

 private:
  /// A pair of sessions in which the current role takes part, on one side at least.
  struct Entrance {
    DeclId new_session;
    OldAndNew<LocalState> states;
    OldAndNew<bool> has_part;
  };

  static RoleChange bounded(const std::string& role, bool differs) {
    return {
        role, RoleChange::Type::Inconclusive,
        Reason{"bound", differs ? "it differs, and --max-states was hit" : "--max-states was hit"},
        differs};
  }

  void add_change(const OldAndNew<std::string>& role, std::vector<RoleChange>& changes) {
    if (!build_views(role)) {
      changes.push_back(bounded(role.after, false));
    } else if (!views_.before.moves.empty() || !views_.after.moves.empty()) {
      changes.push_back(compare(role));
    }
  }

  bool build_views(const OldAndNew<std::string>& role) {
    const OldAndNew<const std::set<std::size_t>*> parts{&parts_.before[role.before],
                                                        &parts_.after[role.after]};
    std::vector<std::size_t> pairs;
    std::ranges::set_union(*parts.before, *parts.after, std::back_inserter(pairs));
    entrances_.assign(pairs.size(), {});
    for (const Version version : kVersions) {
      std::vector<DeclId> sessions;
      sessions.reserve(pairs.size());
      for (const std::size_t pair : pairs) sessions.push_back(question_.sessions[pair][version]);
      if (!viewers_[version].build(role[version], sessions, question_.max_states, views_[version]))
        return false;
      for (std::size_t k = 0; k < views_[version].entrances.size(); ++k) {
        entrances_[k].new_session = question_.sessions[pairs[k]].after;
        entrances_[k].states[version] = views_[version].entrances[k];
        entrances_[k].has_part[version] = parts[version]->contains(pairs[k]);
      }
    }
    return true;
  }

  /// A session that code for one version would be invited to by the other, and does not know.
  const Entrance* find_unknown_session(Version code) const {
    const auto found = std::ranges::find_if(
        entrances_, [&](const Entrance& each) { return !each.has_part[code]; });
    return found == entrances_.end() ? nullptr : &*found;
  }

  RoleChange compare(const OldAndNew<std::string>& role) {
    using enum RoleChange::Type;
    if (views_.before.moves.empty())
      return {role.after, Added, first_event(Version::New, "added", "it starts by"), true};
    if (views_.after.moves.empty())
      return {role.after, Removed,
              first_event(Version::Old, "removed", "it has no part now; its old code starts by"),
              true};

    // The entries come last, so that a difference inside a session is told with its name.
    starts_.clear();
    sessions_.clear();
    for (const Entrance& each : entrances_) {
      if (!each.has_part.before || !each.has_part.after) continue;
      starts_.push_back(each.states);
      sessions_.push_back(each.new_session);
    }
    starts_.push_back({LocalState::Initial, LocalState::Initial});

    RoleChange change = compare_views(role.after);
    if (change.type == Breaks && find_unknown_session(Version::New) == nullptr) {
      const ViewSearch backwards = comparison_.find_breaking(starts_, Version::New);
      change.fits_backwards = backwards.is_complete && !backwards.difference;
    }
    if (question_.details != nullptr && !compare_details(role) && change.type != Breaks)
      return bounded(role.after, change.differs);
    return change;
  }

  RoleChange compare_views(const std::string& role) {
    using enum RoleChange::Type;
    const Entrance* const unknown = find_unknown_session(Version::Old);
    const ViewSearch any = comparison_.find_any(starts_);
    const ViewSearch breaking =
        any.difference ? comparison_.find_breaking(starts_, Version::Old) : ViewSearch();
    if (breaking.difference) return {role, Breaks, explain(*breaking.difference), true};
    if (unknown != nullptr) return {role, Breaks, explain(*unknown), true};
    if (!any.is_complete || !breaking.is_complete) return bounded(role, any.is_complete);
    if (any.difference) return {role, Fits, explain(*any.difference), true};
    return {role};
  }

  /// False if the bound was hit.
  bool compare_details(const OldAndNew<std::string>& role) {
    static constexpr std::array<NodeId, 1> kStart = {NodeId::First};
    std::uint64_t visited = 0;
    const std::vector<OldAndNew<LocalState>> starts(starts_.rbegin(), starts_.rend());
    return comparison_.for_each_common_event(
        starts, [&](OldAndNew<ViewComparison::Move> events, bool goes_on) {
          OldAndNew<std::span<const NodeId>> branches{kStart, kStart};
          if (events.before != nullptr) {
            if (!events.before->duty.has_message()) return true;
            for (const Version version : kVersions)
              branches[version] = viewers_[version].branches_of(views_[version], *events[version]);
            question_.details->compare_events(role.after, branches);
          }
          // Otherwise the role breaks here anyway, and a detail may merely have moved on.
          if (goes_on) visited += question_.details->compare_passages(role, branches);
          return visited <= question_.max_states;
        });
  }

  Reason first_event(Version version, std::string_view kind, std::string_view opening) const {
    const RoleMachine::Move& event = views_[version].moves.front();
    return {kind, fmt::format("{} {}", opening, viewers_[version].words(event, true)),
            viewers_[version].place(event)};
  }

  Reason explain(const Entrance& unknown) const {
    const RoleMachine::Move& event = views_.after.moves_of(unknown.states.after).front();
    return {"new-session",
            fmt::format("it is now invited to {}, to {}, and its old code has no part there",
                        spell_name(viewers_.after.name_of(unknown.new_session)),
                        viewers_.after.words(event)),
            viewers_.after.place(event)};
  }

  Reason explain(const ViewDifference& difference) const {
    const Viewer& viewer = viewers_[difference.version];
    const Wording& wording = kWordings[ordinal(difference.type)];
    return {
        wording.kind,
        fmt::format(
            "{}{}, {}",
            difference.start < sessions_.size()
                ? fmt::format("in {}, ",
                              spell_name(viewers_.after.name_of(sessions_[difference.start])))
                : "",
            difference.last == nullptr ? "at the start"
                                       : "after " + viewers_.before.words(*difference.last, true),
            fmt::format(fmt::runtime(wording.sentence), viewer.words(*difference.event))),
        viewer.place(*difference.event)};
  }

  const RoleQuestion& question_;
  OldAndNew<Viewer> viewers_;
  CommonNames names_;
  OldAndNew<RoleMachine> views_;
  ViewComparison comparison_;
  /// For each role, the positions of the pairs of sessions in which it takes part.
  OldAndNew<std::map<std::string, std::set<std::size_t>>> parts_;
  std::vector<Entrance> entrances_;
  /// Where the current role's views are compared from, and the new session of all but the last.
  std::vector<OldAndNew<LocalState>> starts_;
  std::vector<DeclId> sessions_;
};

}  // namespace

std::vector<RoleChange> compare_roles(const OldAndNew<NormalForm>& forms,
                                      const RoleQuestion& question) {
  return RoleComparer(forms, question).run();
}

}  // namespace lc
