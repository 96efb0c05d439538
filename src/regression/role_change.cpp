#include "regression/role_change.hpp"

#include <fmt/format.h>

#include "projection/projector.hpp"
#include "regression/view_comparison.hpp"
#include "syntax/action.hpp"
#include "syntax/spelling.hpp"

namespace lc {
namespace {

/// The views of one version's roles.
class Viewer {
 public:
  explicit Viewer(const LoadedGraph& loaded)
      : graph_(loaded.for_projection()), places_(loaded.places_for_projection()) {
    find_openers(graph_, openers_);
    projector_.prepare(whole_protocol(graph_, openers_));
  }

  const Vocabulary& names() const { return graph_.terms().names(); }
  const std::vector<Role>& roles() const { return projector_.roles(); }

  /// A role that takes no part has no moves. False if the bound was hit.
  bool build(const std::string& name, std::uint64_t bound, RoleMachine& view) {
    if (const std::optional<Role> role = names().roles.find(name))
      return projector_.build(*role, bound, view);
    view = {};
    return true;
  }

  /// "send x() to B", or with `ing` "sending x() to B".
  std::string words(const RoleMachine::Move& event, bool ing = false) const {
    const bool is_outgoing = event.duty.is_outgoing();
    if (!event.duty.has_message())
      return fmt::format("{}{} a session", is_outgoing ? "open" : "join", ing ? "ing" : "");
    const char* const receive = ing ? "receiving" : "receive";
    const char* const send = ing ? "sending" : "send";
    return fmt::format("{} {} {} {}", is_outgoing ? send : receive,
                       spell_message(names(), event.message), is_outgoing ? "to" : "from",
                       spell_name(names().roles[event.duty.peer]));
  }

  std::string place(const RoleMachine::Move& event) const {
    return (event.duty.has_message() ? places_.of_branch(event.point)
                                     : places_.of_call(event.point))
        .line_in_words();
  }

 private:
  const Graph& graph_;
  Places places_;
  Openers openers_;
  Projector projector_;
};

class RoleComparer {
 public:
  RoleComparer(const LoadedGraph& before, const LoadedGraph& after, std::uint64_t max_states)
      : viewers_{Viewer(before), Viewer(after)},
        names_(viewers_.before.names(), viewers_.after.names()),
        max_states_(max_states) {}

  std::vector<RoleChange> run() {
    std::set<std::string> roles;
    for (const Version version : kVersions) {
      for (const Role role : viewers_[version].roles())
        roles.insert(viewers_[version].names().roles[role]);
    }
    std::vector<RoleChange> changes;
    for (const std::string& role : roles) {
      if (!viewers_.before.build(role, max_states_, views_.before) ||
          !viewers_.after.build(role, max_states_, views_.after)) {
        changes.push_back({role, RoleChange::Type::Inconclusive, "--max-states was hit"});
      } else if (!views_.before.moves.empty() || !views_.after.moves.empty()) {
        changes.push_back(compare(role));
      }
    }
    return changes;
  }

 private:
  RoleChange compare(const std::string& role) {
    using enum RoleChange::Type;
    if (views_.before.moves.empty())
      return {role, Added, first_event(Version::New, "it starts by"), true};
    if (views_.after.moves.empty())
      return {role, Removed,
              first_event(Version::Old, "it has no part now; its old code starts by"), true};
    ViewComparison comparison(views_, names_, max_states_);
    const ViewSearch any = comparison.find_any();
    if (!any.is_complete) return {role, Inconclusive, "--max-states was hit"};
    if (!any.difference) return {role};
    const ViewSearch breaking = comparison.find_breaking();
    if (!breaking.is_complete)
      return {role, Inconclusive, "it differs, and --max-states was hit", true};
    return {role, breaking.difference ? Breaks : Fits,
            explain(breaking.difference.value_or(*any.difference)), true};
  }

  std::string first_event(Version version, std::string_view opening) const {
    const RoleMachine::Move& event = views_[version].moves.front();
    return fmt::format("{} {} ({})", opening, viewers_[version].words(event, true),
                       viewers_[version].place(event));
  }

  std::string explain(const ViewDifference& difference) const {
    constexpr std::array<std::string_view, 7> kSentences = {
        "it may now {}, which its old code does not expect",
        "its old code may {}, which is no longer allowed",
        "it must now {}, which its old code does not do",
        "it may now be done, where its old code would {}",
        "it may now also {}",
        "it will no longer {}",
        "it can no longer be done, and may {}"};
    const Viewer& viewer = viewers_[difference.version];
    return fmt::format("{}, {} ({})",
                       difference.last == nullptr
                           ? "at the start"
                           : "after " + viewers_.before.words(*difference.last, true),
                       fmt::format(fmt::runtime(kSentences[ordinal(difference.type)]),
                                   viewer.words(*difference.event)),
                       viewer.place(*difference.event));
  }

  OldAndNew<Viewer> viewers_;
  CommonNames names_;
  std::uint64_t max_states_;
  OldAndNew<RoleMachine> views_;
};

}  // namespace

std::vector<RoleChange> compare_roles(const LoadedGraph& before, const LoadedGraph& after,
                                      std::uint64_t max_states) {
  return RoleComparer(before, after, max_states).run();
}

}  // namespace lc
