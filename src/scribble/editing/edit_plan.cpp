// Lightening edits a tree, and the text is no tree: the statements after a choice, an auxiliary
// protocol and the body of a loop each stand for many nodes, which may have different fates.
//
// So this walks the text and the tree side by side. Before each statement it has the paths that
// arrive there, each with its node and the block in which it has left off. Paths whose
// continuations are alike are joined again after the choice that parted them, and the statement is
// written once for them. Otherwise it is written into each path's own block. That copies a tail
// just as far as the edits in it differ. Every `do` gets a copy of its protocol, and equal copies
// are merged later. A loop is written a second time only if its second round is edited otherwise
// than its first.
//
// The result is right because each path of the tree is written statement for statement, and two
// paths share text only where they would have been given the same. Scribble adds two rules: nothing
// may follow a call, and nothing may follow a `continue` inside its loop. So paths are not joined
// after a group that holds a new call, nor between a `continue` and its `rec`.
#include "scribble/editing/edit_plan.hpp"

#include <algorithm>
#include <cassert>

#include "scribble/editing/continuations.hpp"
#include "scribble/reading/modules.hpp"

namespace lc::scribble {
namespace {

class Planner {
 public:
  Planner(const RevisionJob& job, OldCalls old_calls, DeadCode dead_code)
      : job_(job),
        program_(job.program),
        input_(job.file.input.protocol),
        old_calls_(old_calls),
        dead_code_(dead_code),
        continuations_(job.file),
        plan_{{*job.origin.record->program, job.origin.record->writer}} {}

  EditPlan plan() {
    session_for(DeclId::Entry, plan_.flow.bind_entry(job_.origin.record->entry),
                Group::Kind::OldSession);
    for (std::size_t next = 0; next < sessions_.size(); ++next) {
      const GroupId session = sessions_[next];
      const Cursor start =
          continuations_.at(input_.protocol().root(plan_.groups[session].declaration));
      enter(session, start, {plan_.groups[session].point});
      while (!frames_.empty()) advance();
    }
    dissolve_groups();
    // A statement that one path skips may be written for another.
    for (const EditPlan::Block& block : plan_.blocks) {
      for (const Item& item : block.items) skipped_.erase(item.point.statement);
    }
    plan_.drops_dead_code = !skipped_.empty();
    return std::move(plan_);
  }

 private:
  using BlockId = EditPlan::BlockId;
  using GroupId = EditPlan::GroupId;
  using Group = EditPlan::Group;
  using Item = EditPlan::Item;

  /// A path that has not ended, and where its next statement would go.
  struct Path {
    BlockId block;
    Cursor cursor;
  };
  /// A block of the old text that is being walked.
  struct Frame {
    BlockId block;
    /// The statement for which `waiting` wait.
    Point point;
    /// The groups from here on were opened in this block, and are closed between its statements.
    GroupId first_group;
    std::size_t parent;
    std::vector<Path> waiting{};
    std::vector<Path> arrived{};
    bool has_begun = false;
  };
  /// A group that can be returned to.
  struct Head {
    GroupId group;
    Cursor cursor;
  };

  const Statement& statement_at(Point point) const { return program_.statements[point.statement]; }
  Group& group_of(BlockId block) { return plan_.groups[plan_.blocks[block].group]; }
  void add(Path path, Item item) { plan_.blocks[path.block].items.push_back(item); }

  /// Goes up from a block for as long as `visit` says true of its group.
  template <class Visit>
  void climb(BlockId block, Visit visit) {
    while (block != BlockId::None && visit(plan_.blocks[block].group, group_of(block)))
      block = group_of(block).parent;
  }

  void add_content(Path path, Item item) {
    add(path, item);
    climb(path.block,
          [](GroupId, Group& group) { return !std::exchange(group.has_content, true); });
  }

  GroupId new_group(Group::Kind kind, Point point, BlockId parent) {
    const GroupId added = plan_.groups.limit();
    plan_.groups.push_back(
        {kind, point, parent, parent == BlockId::None ? added : group_of(parent).session});
    if (parent != BlockId::None)
      plan_.blocks[parent].items.push_back({Item::Kind::Group, point, added});
    return added;
  }

  BlockId new_block(GroupId group, Point first) {
    plan_.groups[group].blocks.push_back(plan_.blocks.limit());
    plan_.blocks.push_back({group, first});
    return plan_.groups[group].blocks.back();
  }

  GroupId session_for(DeclId decl, BindingId binding, Group::Kind kind) {
    const auto [entry, is_new] = sessions_by_declaration_.try_emplace(decl, plan_.groups.limit());
    if (!is_new) return entry->second;
    sessions_.push_back(new_group(kind, plan_.flow.start(binding), BlockId::None));
    plan_.groups.back().declaration = decl;
    plan_.groups.back().binding = binding;
    return entry->second;
  }

  /// The point that a return to the group lands on.
  Point head_of(const Group& group) {
    return group.kind == Group::Kind::Do ? plan_.flow.jump(group.point) : group.point;
  }

  void enter(GroupId group, Cursor cursor, const std::vector<Point>& firsts) {
    const Group::Kind kind = plan_.groups[group].kind;
    if (kind != Group::Kind::Choice && kind != Group::Kind::NewSession)
      heads_[{head_of(plan_.groups[group]), kind == Group::Kind::Rec}].push_back({group, cursor});
    const std::size_t parent = frames_.size() - 1;
    for (const Point first : firsts) new_block(group, first);
    for (std::size_t k = firsts.size(); k-- > 0;) {
      const BlockId block = plan_.groups[group].blocks[k];
      frames_.push_back({block, firsts[k], plan_.groups.limit(), parent, {}, {{block, cursor}}});
    }
  }

  void advance() {
    Frame& frame = frames_.back();
    if (!frame.waiting.empty()) {
      const Path path = frame.waiting.back();
      frame.waiting.pop_back();
      return pass(path, frame.point);
    }
    if (std::exchange(frame.has_begun, true))
      frame.point.statement = statement_at(frame.point).sibling;
    if (frame.point.is_end()) return leave();
    if (frame.arrived.empty()) pass_unreached(frame);
    frame.waiting = joined(std::exchange(frame.arrived, {}), frame.first_group,
                           statement_at(frame.point).type == Statement::Type::Disconnect);
  }

  void pass_unreached(const Frame& frame) {
    if (dead_code_ == DeadCode::Dropped || plan_.blocks[frame.block].has_new_call) {
      skipped_.insert(frame.point.statement);
      return;
    }
    add({frame.block, {}}, {Item::Kind::Kept, frame.point});
    plan_.has_dead_code = true;
  }

  void leave() {
    Frame frame = std::move(frames_.back());
    frames_.pop_back();
    const Group& group = group_of(frame.block);
    if (group.kind != Group::Kind::Choice && group.kind != Group::Kind::NewSession)
      heads_.at({head_of(group), group.kind == Group::Kind::Rec}).pop_back();
    if (frames_.empty()) {
      for (const Path path : joined(frame.arrived, frame.first_group, false)) cut(path, {});
      return;
    }
    std::vector<Path>& arrived = frames_[frame.parent].arrived;
    if (arrived.size() < frame.arrived.size()) arrived.swap(frame.arrived);
    arrived.insert(arrived.end(), frame.arrived.begin(), frame.arrived.end());
  }

  /// Paths that are to be joined after a group.
  struct Meeting {
    std::vector<Path> paths;
    /// What they were before they left a group with a `continue` whose loop is still to be left.
    std::vector<Path> unjoined;
    bool is_spoiled = false;
  };

  // An inner group has a later id, so going down the ids closes the groups from the inside.
  std::vector<Path> joined(const std::vector<Path>& paths, GroupId first_group,
                           bool may_follow_continue) {
    std::map<GroupId, Meeting, std::greater<>> meetings;
    std::vector<Path> result;
    const auto arrive = [&](Path path, const std::vector<Path>& unjoined) {
      const GroupId group = plan_.blocks[path.block].group;
      const bool is_closed = group >= first_group && plan_.groups[group].parent != BlockId::None;
      std::ranges::copy(unjoined,
                        std::back_inserter(is_closed ? meetings[group].unjoined : result));
      if (is_closed) meetings[group].paths.push_back(path);
    };
    for (const Path path : paths) arrive(path, {path});
    while (!meetings.empty()) {
      auto entry = meetings.extract(meetings.begin());
      const Group& group = plan_.groups[entry.key()];
      const Meeting& meeting = entry.mapped();
      const auto is_alike = [&](Path path) {
        return continuations_.are_alike(path.cursor, meeting.paths.front().cursor);
      };
      if (!meeting.is_spoiled && !group.has_new_call &&
          std::ranges::all_of(meeting.paths, is_alike)) {
        const Path path{group.parent, std::ranges::min(meeting.paths, {}, [](Path each) {
                                        return each.cursor.is_in_branch;
                                      }).cursor};
        arrive(path, group.returns_to < entry.key() && !may_follow_continue ? meeting.unjoined
                                                                            : std::vector{path});
        continue;
      }
      std::ranges::copy(meeting.unjoined, std::back_inserter(result));
      if (const GroupId outer = plan_.blocks[group.parent].group;
          outer >= first_group && plan_.groups[outer].parent != BlockId::None)
        meetings[outer].is_spoiled = true;
    }
    std::ranges::stable_sort(result, std::greater(), &Path::block);
    return result;
  }

  /// Makes the calls that are due. Nothing if what follows them is written already.
  std::optional<Path> cut(Path path, Point point) {
    for (const DeclId decl : continuations_.cuts_ahead(path.cursor)) {
      ++path.cursor.cuts_made;
      const auto [entry, is_new] = cuts_.try_emplace(
          {point, continuations_.id(path.cursor), continuations_.cuts_ahead(path.cursor).size()},
          plan_.groups.limit());
      add(path, {Item::Kind::NewCall, point, entry->second});
      for (BlockId block = path.block;
           block != BlockId::None && !std::exchange(plan_.blocks[block].has_new_call, true);
           block = group_of(block).parent)
        group_of(block).has_new_call = true;
      if (!is_new) return std::nullopt;
      path.block = new_block(new_group(Group::Kind::NewSession, point, BlockId::None), {});
      plan_.groups.back().declaration = decl;
    }
    return path;
  }

  void pass(Path path, Point point) {
    const Statement& statement = statement_at(point);
    // A `disconnect` belongs to the session whose roles were connected.
    if (statement.type != Statement::Type::Disconnect) {
      const std::optional<Path> rest = cut(path, point);
      if (!rest) return;
      path = *rest;
    }
    // An auxiliary protocol cannot say its caller's statements.
    climb(path.block, [&](GroupId id, Group& group) {
      if (id < frames_.back().first_group) return false;
      if (group.kind == Group::Kind::Do) group.is_dissolved = true;
      return true;
    });
    switch (statement.type) {
      case Statement::Type::Message: return pass_message(path, point);
      case Statement::Type::Choice: return pass_choice(path, point);
      case Statement::Type::Continue: return pass_continue(path, point);
      case Statement::Type::Run: return pass_call(path, point);
      case Statement::Type::Rec:
        if (statement.inner != StatementId::None) return open_rec(path, point);
        break;
      case Statement::Type::Do:
        if (program_.protocols[resolve_target(program_, point.statement)].body != StatementId::None)
          return pass_do(path, point);
        break;
      default: assert(statement.type == Statement::Type::Disconnect);
    }
    add_content(path, {Item::Kind::Kept, point});
    frames_.back().arrived.push_back(path);
  }

  void pass_message(Path path, Point point) {
    if (continuations_.is_erased(path.cursor)) {
      assert(!path.cursor.is_in_branch);
      add(path, {Item::Kind::Erased, point});
    } else {
      add_content(path, {Item::Kind::Kept, point});
    }
    const SignatureId signature = plan_.flow.actual_signature(statement_at(point).signature, point);
    frames_.back().arrived.push_back(
        {path.block, continuations_.after_message(path.cursor, point.statement, signature)});
  }

  void pass_choice(Path path, Point point) {
    std::vector<Point> firsts;
    for (StatementId block = statement_at(point).inner; block != StatementId::None;
         block = program_.statements[block].sibling)
      firsts.push_back({program_.statements[block].inner, point.instance});
    const GroupId choice = new_group(Group::Kind::Choice, point, path.block);
    // Without its first message, a choice of one branch might not start with its chooser.
    plan_.groups[choice].is_dissolved = continuations_.is_erased(path.cursor);
    path.cursor.is_in_branch = path.cursor.is_in_branch || firsts.size() > 1;
    enter(choice, path.cursor, firsts);
  }

  void open_rec(Path path, Point point) {
    enter(new_group(Group::Kind::Rec, point, path.block), path.cursor,
          {{statement_at(point).inner, point.instance}});
  }

  /// Whether some group around the path starts at `head`, and is edited as the path would be.
  bool returns(Path path, Point point, Point head) {
    const std::vector<Head>& open =
        heads_[{head, statement_at(point).type == Statement::Type::Continue}];
    const auto found = std::find_if(open.rbegin(), open.rend(), [&](const Head& each) {
      return plan_.groups[each.group].session == group_of(path.block).session &&
             continuations_.are_alike(each.cursor, path.cursor);
    });
    if (found == open.rend()) return false;
    add_content(path, {Item::Kind::Return, point, found->group});
    plan_.groups[found->group].is_returned_to = true;
    climb(path.block, [&](GroupId id, Group& group) {
      if (id <= found->group || group.returns_to <= found->group) return false;
      group.returns_to = found->group;
      return true;
    });
    return true;
  }

  void pass_continue(Path path, Point point) {
    const Point rec = plan_.flow.jump(point);
    if (returns(path, point, rec)) return;
    add(path, {Item::Kind::Erased, point});
    open_rec(path, rec);
  }

  void pass_do(Path path, Point point) {
    const Point first = plan_.flow.jump(point);
    if (returns(path, point, first)) return;
    const GroupId inlining = new_group(Group::Kind::Do, point, path.block);
    plan_.groups[inlining].binding = plan_.flow.binding_at(first);
    enter(inlining, path.cursor, {first});
  }

  void pass_call(Path path, Point point) {
    assert(input_.protocol()[path.cursor.node].is(Kind::Call));
    const bool is_link =
        program_.invocations[statement_at(point).invocation].form == Invocation::Form::Link;
    const bool is_kept = is_link || old_calls_ == OldCalls::Kept;
    const GroupId session =
        session_for(input_.callee(path.cursor.node), plan_.flow.bind_invoked(point),
                    is_kept ? Group::Kind::OldSession : Group::Kind::NewSession);
    if (!is_kept) add(path, {Item::Kind::Erased, point});
    add_content(path, {is_kept ? Item::Kind::OldCall : Item::Kind::NewCall, point, session});
  }

  void dissolve_groups() {
    std::set<StatementId> loops;
    for (const Statement& statement : program_.statements) {
      if (statement.type == Statement::Type::Continue) loops.insert(statement.inner);
    }
    for (Group& group : plan_.groups) {
      if (group.parent == BlockId::None) continue;
      // Dead code may still name the loop.
      const bool was_a_loop = !plan_.has_dead_code && group.kind == Group::Kind::Rec &&
                              loops.contains(group.point.statement);
      // A `continue` cannot leave its protocol. The outer groups have been decided by now.
      const bool leaves = group.kind == Group::Kind::Do && group.returns_to != GroupId::None &&
                          leads_into_inlining(group);
      group.is_dissolved = group.is_dissolved || !group.has_content || leaves ||
                           (was_a_loop && !group.is_returned_to);
    }
  }

  /// Whether a group around it, up to the one that it returns to, is an inlined loop.
  bool leads_into_inlining(const Group& inner) {
    bool found = false;
    climb(inner.parent, [&](GroupId id, const Group& group) {
      found = id >= inner.returns_to && group.kind == Group::Kind::Do && group.is_dissolved &&
              group.is_returned_to;
      return !found && id > inner.returns_to;
    });
    return found;
  }

  const RevisionJob& job_;
  const Program& program_;
  const Analysed& input_;
  OldCalls old_calls_;
  DeadCode dead_code_;
  Continuations continuations_;
  EditPlan plan_;
  std::vector<Frame> frames_;
  /// The open groups, by where they start and whether they are a `rec`.
  std::map<std::pair<Point, bool>, std::vector<Head>> heads_;
  std::map<std::tuple<Point, Continuations::Id, std::size_t>, GroupId> cuts_;
  std::set<StatementId> skipped_;
  std::vector<GroupId> sessions_;
  std::map<DeclId, GroupId> sessions_by_declaration_;
};

}  // namespace

EditPlan plan_edit(const RevisionJob& job, OldCalls old_calls, DeadCode dead_code) {
  return Planner(job, old_calls, dead_code).plan();
}

}  // namespace lc::scribble
