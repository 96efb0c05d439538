// Editing a Scribble file has four stages. `plan_edit` lays the lightened protocol out in the
// statements of the old text, and copies only what one path needs to have for itself.
// `spell_bodies` copies each statement's own words. `assemble_file` gives the bodies names and
// places. Last, the new text is read back, and compared as `diff` would: the chosen protocol with
// the lightened tree, message for message, and every other protocol with what it was. Nothing is
// written unless that holds, so a fault in an earlier stage is a refusal, and never a wrong file.
#include <fmt/format.h>

#include <algorithm>

#include "base/support/wording.hpp"
#include "core/semantics/equivalence.hpp"
#include "core/syntax/sameness.hpp"
#include "core/syntax/spelling.hpp"
#include "diff/compare/protocol_change.hpp"
#include "scribble/editing/protocol_texts.hpp"
#include "scribble/reading/modules.hpp"
#include "scribble/reading/scribble_reader.hpp"
#include "scribble/writing/tool_limits.hpp"

namespace lc::scribble {
namespace {

Outline outline_of(const Loaded& loaded, Dialect dialect) {
  return {loaded.protocol, dialect, &*loaded.origin,
          loaded.protocol.protocol().declarations().limit()};
}

std::vector<std::string> refusals_of(const Loaded& loaded, Dialect dialect) {
  return likely_refusals(loaded.protocol, outline_of(loaded, dialect), dialect);
}

std::set<std::string_view> comments_of(const Module& module) {
  std::set<std::string_view> texts;
  for (const TextRange comment : module.comments)
    texts.insert(
        std::string_view(module.source.text).substr(comment.first, comment.last - comment.first));
  return texts;
}

Result<LoadedGraph> graph_of(const Origin& origin, ProtocolId protocol) {
  ScribbleFindings found;
  return read_delegated(origin.record->program, protocol, found).map([&](Graph graph) {
    return LoadedGraph{FileInfo::of(std::move(found)), std::move(graph)};
  });
}

/// Compares the edited file with what was intended.
class ReadingBack {
 public:
  ReadingBack(const RevisionJob& job, const Loaded& again)
      : job_(job),
        again_(again),
        origin_(*again.origin),
        module_(origin_.program().modules[origin_.module()]) {}

  std::optional<EditRefusal> find_fault() const {
    const LightenedFile& file = job_.file;
    if (!same_sessions(file.output, again_.protocol))
      return fault("the protocol is not the lightened one");
    if (!file.input.other_caller && again_.other_caller)
      return fault("a call is made by another role than its opener");
    if (file.stays_projectable && again_.with_invitations &&
        Projection().decide(again_.with_invitations->graph) != Projectability::Projectable)
      return fault("a role would wait for a call that may not come");
    for (const auto& [name, declaration] : module_.types) {
      if (module_.sigs.contains(name) &&
          !(job_.module().sigs.contains(name) && job_.module().types.contains(name)))
        return fault("'" + name + "' is both a type and a sig");
    }
    if (std::optional<EditRefusal> loop = find_loop_that_nuscr_refuses()) return loop;
    if (std::optional<EditRefusal> twice = check_bound_once(job_, again_)) return twice;
    if (std::optional<EditRefusal> changed = find_changed_message()) return changed;
    return find_changed_neighbour();
  }

  void add_remarks(Revision& revision) const {
    std::vector<std::string>& warnings = revision.remarks.warnings;
    const std::size_t earlier = warnings.size();
    const std::vector<std::string> old_refusals = refusals_of(job_.file.input, job_.dialect());
    const Outline outline = outline_of(again_, job_.dialect());
    for (std::string& refusal : likely_refusals(again_.protocol, outline, job_.dialect())) {
      if (std::ranges::count(old_refusals, refusal) == 0) warnings.push_back(std::move(refusal));
    }
    if (warnings.size() == earlier) warn_of_merges(outline, warnings);
    std::set<std::pair<Warning::Kind, std::vector<std::string>>> known;
    for (const Warning& warning : job_.file.input.warnings)
      known.emplace(warning.kind, warning.names);
    for (const Warning& warning : again_.warnings) {
      if (!known.contains({warning.kind, warning.names}))
        warnings.push_back("in the new text, " + describe(warning));
    }
    if (job_.dialect() == Dialect::ScribbleJava) warn_of_headings(warnings);
    if (!std::ranges::includes(comments_of(module_), comments_of(job_.module())))
      revision.losses.emplace_back("every comment");
  }

 private:
  EditRefusal fault(std::string what, const std::optional<Place>& place = {}) const {
    return {EditRefusal::Cause::ReadsBackWrong,
            place.value_or(job_.origin.place_of_heading()),
            {std::move(what)}};
  }

  std::optional<ProtocolId> counterpart(ProtocolId old) const {
    return find_protocol(origin_.program(), origin_.module(), std::nullopt, job_.name_of(old),
                         job_.program.protocols[old].is_nested ? Prefer::Nested : Prefer::Global);
  }

  // Other files without a module may be meant for no tool, and only get a warning.
  std::optional<EditRefusal> find_loop_that_nuscr_refuses() const {
    const LightenedFile& file = job_.file;
    if (extension_of(file.path) != ".nuscr" || !file.stays_projectable) return std::nullopt;
    const std::vector<std::string> reasons = refusals_of(again_, Dialect::Nuscr);
    if (reasons.empty() || !refusals_of(file.input, Dialect::Nuscr).empty()) return std::nullopt;
    const auto erased = std::ranges::find(file.lineage.fates, Fate::Erase);
    const auto first = id_at<NodeId>(static_cast<std::size_t>(erased - file.lineage.fates.begin()));
    return fault(reasons.front(), job_.origin.place_of_state(first));
  }

  std::optional<EditRefusal> find_changed_message() const {
    // It wrote no details, and its connections stand for calls.
    if (job_.origin.record->writer == Writer::Release1) return std::nullopt;
    const LoadedGraph intended{
        {.origin = std::make_shared<Origin>(job_.origin.through(job_.file.lineage))},
        job_.file.output};
    const Result<BehaviourChange> change =
        compare_messages(intended, {{.origin = again_.origin}, again_.protocol}, kUnbounded);
    if (!change) return fault("a delegation cannot be compared: " + change.error().message);
    if (const std::optional<Parting>& parting = change->traces.parting)
      return fault("a name in this message means something else",
                   parting->offers.before.shown.at(0).place);
    if (change->details.changes().empty()) return std::nullopt;
    const DetailChange& detail = change->details.changes().front();
    return fault(detail.texts.before + " does not mean what it did", detail.places.before);
  }

  std::optional<EditRefusal> find_changed_neighbour() const {
    for (const ProtocolId id : top_level_protocols(job_.program, ModuleId::Main)) {
      const Result<LoadedGraph> before =
          job_.is_ours[id] ? bad_input("") : graph_of(job_.origin, id);
      if (!before) continue;
      const std::optional<ProtocolId> other = counterpart(id);
      const Result<LoadedGraph> after = other ? graph_of(origin_, *other) : bad_input("");
      const ProtocolChange change =
          after ? compare_protocols(*before, *after, std::nullopt) : ProtocolChange{.breaks = true};
      if (change.is_a_change() || change.is_incomplete())
        return fault(
            job_.name_of(id) + (change.is_a_change() ? " does not mean what it did"
                                                     : " could not be compared with what it was"),
            job_.module().place(job_.program.protocols[id].offset));
    }
    return std::nullopt;
  }

  /// Those with a message that was erased or cut off, by their ids in the new text.
  std::vector<Role> edited_roles() const {
    const Protocol& input = job_.file.input.protocol.protocol();
    std::set<Role> roles;
    NodeId edited_until = NodeId::First;
    for (NodeId at = NodeId::First; at < input.limit(); ++at) {
      const Fate fate = job_.file.lineage.fates[at];
      if (fate != Fate::Keep)
        edited_until = std::max(edited_until, fate == Fate::Cut ? input.end_of(at) : at + 1);
      if (at >= edited_until || !input[at].is(Kind::Interaction)) continue;
      for (const Role role : {input[at].sender(), input[at].receiver()})
        roles.insert(again_.protocol.terms()
                         .names()
                         .roles.find(input.names().roles[role])
                         .value_or(Role::None));
    }
    return {roles.begin(), roles.end()};
  }

  void warn_of_merges(const Outline& outline, std::vector<std::string>& warnings) const {
    const Role role = role_hard_to_merge(again_.protocol, outline, edited_roles());
    if (role == Role::None) return;
    warnings.push_back(fmt::format(
        "{} may refuse the new text, since a message of its own does not tell {} of each branch of "
        "a choice; run it before you commit",
        tool_of(job_.dialect()), spell_name(again_.protocol.terms().names().roles[role])));
  }

  // Any module that imports this one can run its protocols, the auxiliary ones too.
  void warn_of_headings(std::vector<std::string>& warnings) const {
    for (const ProtocolId id : top_level_protocols(job_.program, ModuleId::Main)) {
      const std::optional<ProtocolId> other = counterpart(id);
      std::vector<std::string> gone;
      for (const Symbol role : job_.program.protocols[id].roles) {
        const std::optional<Symbol> now =
            origin_.program().symbols.find(job_.program.symbols[role]);
        if (other && !(now && origin_.program().protocols[*other].role_positions.contains(*now)))
          gone.push_back(job_.program.symbols[role]);
      }
      if (other && gone.empty()) continue;
      warnings.push_back(fmt::format(
          "{}, so any other module that runs it must change too",
          other ? fmt::format("the heading of {} loses {}", job_.name_of(id), first_few(gone))
                : job_.name_of(id) + " is inlined and removed"));
    }
  }

  const RevisionJob& job_;
  const Loaded& again_;
  const Origin& origin_;
  const Module& module_;
};

Edited<Revision> carry_out(const RevisionJob& job, EditPlan& plan, OldCalls old_calls) {
  const auto refusal = [&](EditRefusal::Cause cause, const std::string& what) {
    return tl::unexpected(EditRefusal{cause, job.origin.place_of_heading(), {what}});
  };
  const auto bodies = spell_bodies(job, plan, old_calls);
  if (!bodies) return tl::unexpected(bodies.error());
  Revision revision;
  const Result<EditableText> revised =
      drop_idle_roles(job, assemble_file(job, plan, *bodies, revision));
  if (!revised) return refusal(EditRefusal::Cause::ReadsBackWrong, revised.error().message);
  Result<std::string> bytes = revised->bytes();
  if (!bytes) return refusal(EditRefusal::Cause::Unspellable, bytes.error().message);
  revision.bytes = std::move(*bytes);

  Result<Loaded> again =
      make_source(revision.bytes, job.file.editable.source().name).and_then([&](Source source) {
        return load_protocol(std::move(source), job.file.path, job.file.options);
      });
  if (!again) return refusal(EditRefusal::Cause::ReadsBackWrong, again.error().message);
  again->forget_dropped_details();
  const ReadingBack reading(job, *again);
  if (const std::optional<EditRefusal> fault = reading.find_fault()) return tl::unexpected(*fault);
  reading.add_remarks(revision);
  if (plan.drops_dead_code) revision.losses.emplace_back("the statements that cannot be reached");
  if (old_calls == OldCalls::AsComments)
    revision.losses.emplace_back(
        "what a call says of its caller and of the roles that are passed to it");
  return revision;
}

Edited<Revision> edit(const RevisionJob& job, OldCalls old_calls) {
  EditPlan plan = plan_edit(job, old_calls, DeadCode::Kept);
  Edited<Revision> revision = carry_out(job, plan, old_calls);
  if (revision || !plan.has_dead_code) return revision;
  // Dead code is copied as it is, and may name a loop that it has been moved out of.
  EditPlan without = plan_edit(job, old_calls, DeadCode::Dropped);
  return carry_out(job, without, old_calls);
}

}  // namespace
}  // namespace lc::scribble

namespace lc {

Edited<Revision> revise_scribble(const LightenedFile& file) {
  const scribble::RevisionJob job(file);
  if (job.outside_use) return tl::unexpected(*job.outside_use);
  if (const std::optional<EditRefusal> parted = check_scopes(job)) return tl::unexpected(*parted);
  Edited<Revision> revision = scribble::edit(job, scribble::OldCalls::Kept);
  // A call that names its caller and its roles may not be able to say what is left of its callee.
  const bool has_calls = file.input.protocol.protocol().declarations().size() > 1;
  if (revision || (!has_calls && job.origin.record->writer != Writer::Release1)) return revision;
  return scribble::edit(job, scribble::OldCalls::AsComments);
}

}  // namespace lc
