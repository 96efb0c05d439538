// Each statement is copied from the old text with the white space and comments that belong to it.
// Where it stays in its block, that gives the old bytes. Elsewhere it is indented anew, and its
// roles and generic arguments get the names that they have there.
#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "scribble/dialect/identifiers.hpp"
#include "scribble/editing/protocol_texts.hpp"
#include "scribble/editing/statement_words.hpp"
#include "scribble/editing/text_builder.hpp"
#include "scribble/reading/modules.hpp"

namespace lc::scribble {
namespace {

using GroupId = EditPlan::GroupId;
using Group = EditPlan::Group;
using Item = EditPlan::Item;

/// The text of each module, made when it is first copied from.
class ModuleTexts {
 public:
  explicit ModuleTexts(const RevisionJob& job) : job_(job) {}

  const ModuleText& operator[](ModuleId module) {
    if (module == ModuleId::Main) return job_.text;
    if (!texts_.contains(module)) {
      const Source& source = job_.program.modules[module].source;
      texts_.try_emplace(module, manuscripts_.emplace_back(Transcoded{source.text}, source.name),
                         job_.program, module);
    }
    return texts_.at(module);
  }

 private:
  const RevisionJob& job_;
  std::deque<EditableText> manuscripts_;
  std::map<ModuleId, ModuleText> texts_;
};

/// Spells the body of one protocol. Throws EditRefusal.
class BodySpeller {
 public:
  BodySpeller(const RevisionJob& job, EditPlan& plan, ModuleTexts& texts, GroupId host,
              OldCalls old_calls)
      : job_(job),
        program_(job.program),
        plan_(plan),
        texts_(texts),
        host_(plan.groups[host]),
        out_(job.style.newline),
        words_(job, plan, host, old_calls, body_) {}

  ProtocolBody spell() {
    const EditPlan::Block& block = plan_.blocks[host_.blocks.front()];
    const bool is_new = host_.kind == Group::Kind::NewSession;
    Frame frame{&block, {}, job_.style.margin + job_.style.indent, is_new, is_new};
    if (!is_new && !block.first.is_end()) {
      const ProtocolDecl& owner = program_.protocols[statement_at(block.first).owner];
      const std::string margin = texts_[owner.module].editable().indentation(owner.offset);
      frame.shift = {margin, owner.module == ModuleId::Main ? margin : job_.style.margin};
      frame.margin = frame.shift.to + job_.style.indent;
    }
    body_.is_edited = is_new;
    for (frames_.push_back(frame); !frames_.empty();) {
      if (frames_.back().next < frames_.back().block->items.size()) {
        spell_next();
      } else {
        close_block();
      }
    }
    body_.must_break = out_.must_break();
    body_.text = out_.take();
    return std::move(body_);
  }

 private:
  struct Frame {
    const EditPlan::Block* block;
    /// For the statements that were in this block.
    Shift shift;
    /// Where others go.
    std::string margin;
    /// Its statements have left their block, or its group is a copy.
    bool is_moved = false;
    /// Its statements stand on lines of their own.
    bool has_lines = false;
    std::size_t next = 0;
    bool is_copy = false;
  };

  const Statement& statement_at(Point point) const { return program_.statements[point.statement]; }
  const ModuleText& text_at(Point point) { return texts_[module_of(program_, point.statement)]; }

  bool is_in_old_block(const Frame& frame, Point point) const {
    const Point first = frame.block->first;
    return !frame.is_moved && !first.is_end() && first.instance == point.instance &&
           statement_at(first).parent == statement_at(point).parent;
  }

  void spell_next() {
    Frame& frame = frames_.back();
    const Item& item = frame.block->items[frame.next++];
    if (item.kind == Item::Kind::NewCall) return spell_new_call(item);
    const Statement& statement = statement_at(item.point);
    const ModuleText& text = text_at(item.point);
    const EditableText& old = text.editable();
    TextRange extent = text.extent_of(statement);
    Shift shift = frame.shift;
    const bool stays = is_in_old_block(frame, item.point);
    if (stays && old.starts_line(statement.lead)) {
      frame.margin = shift.of(old.indentation(statement.lead));
      frame.has_lines = true;
    } else if (!stays) {
      body_.is_edited = true;
      shift = {old.indentation(statement.lead), frame.margin};
      if (frame.has_lines && item.kind != Item::Kind::Erased) out_.end_line();
      // An empty line above it belongs to where it was.
      while (frame.next == 1 && old.ends_line(extent.first) &&
             old.ends_line(old.next_line(extent.first)))
        extent.first = old.line_end(old.next_line(extent.first));
    }
    out_.set_margin(frame.margin);
    if (item.kind == Item::Kind::Group)
      return open_group(item, extent, shift, frame.is_copy || !stays);
    if (statement.type == Statement::Type::Message) return spell_messages(extent, shift);
    if (item.kind == Item::Kind::Erased) return drop(item.point, extent, shift);
    if (item.kind == Item::Kind::Return && loop_names_.contains(item.group))
      return spell_continue(item, extent, shift);
    copy(item.point, extent, shift, words_.of_statement(item));
  }

  void copy(Point point, TextRange extent, const Shift& shift, std::vector<Splice> splices) {
    const ModuleText& text = text_at(point);
    out_.copy(text, extent, shift, std::move(splices));
    // A directive, or an annotation without quotes, lasts to the end of its line.
    const Statement& statement = statement_at(point);
    const bool may_last =
        !statement.details.empty() || text.editable().text()[statement.end - 1] != ';';
    if (may_last && text.editable().ends_line(extent.last)) out_.end_line();
  }

  /// For a statement that only says where to go on.
  void drop(Point point, TextRange extent, const Shift& shift) {
    if (const IdRange<DetailId> details = statement_at(point).details; !details.empty())
      throw EditRefusal{EditRefusal::Cause::DetailLost,
                        place_of(program_, point.statement),
                        {program_.symbols[program_.details[*details.begin()].text]}};
    body_.is_edited = true;
    out_.copy_comments(text_at(point), extent, shift);
  }

  // A message to several receivers is one text, and a statement for each.
  void spell_messages(TextRange extent, const Shift& shift) {
    Frame& frame = frames_.back();
    const std::span<const Item> items = frame.block->items;
    const Point point = items[--frame.next].point;
    const auto shares_text = [&](const Item& item) {
      return item.kind != Item::Kind::NewCall && item.point.instance == point.instance &&
             statement_at(item.point).offset == statement_at(point).offset;
    };
    std::set<StatementId> kept;
    for (; frame.next < items.size() && shares_text(items[frame.next]); ++frame.next) {
      const Item& item = items[frame.next];
      if (item.kind == Item::Kind::Kept) kept.insert(item.point.statement);
      if (item.kind == Item::Kind::Erased) words_.note_erased(item.point);
    }
    if (kept.empty()) return out_.copy_comments(text_at(point), extent, shift);
    if (frame.has_lines && !is_in_old_block(frame, point)) out_.end_line();
    copy(point, extent, shift,
         words_.of_message(point, kept, text_at(point), job_.style.newline + frame.margin));
  }

  void spell_new_call(const Item& item) {
    const Frame& frame = frames_.back();
    std::string margin = frame.margin;
    bool starts_line = frame.has_lines;
    if (!item.point.is_end() && is_in_old_block(frame, item.point)) {
      const EditableText& old = text_at(item.point).editable();
      starts_line = old.starts_line(statement_at(item.point).lead);
      if (starts_line) margin = frame.shift.of(old.indentation(statement_at(item.point).lead));
    }
    body_.is_edited = true;
    out_.set_margin(margin);
    if (starts_line) out_.end_line();
    out_.add(' ' + words_.new_call(item.group));
    out_.end_line();
  }

  /// Where the name of a `rec` stands in it, or in a `continue`.
  TextRange name_in(Point point, Symbol name) {
    const std::string& text = text_at(point).editable().text();
    const std::size_t first = text.find(
        program_.symbols[name], text.find_first_of(" \t\r\n/(", statement_at(point).offset));
    return {static_cast<std::uint32_t>(first),
            static_cast<std::uint32_t>(first + program_.symbols[name].size())};
  }

  void spell_continue(const Item& item, TextRange extent, const Shift& shift) {
    const Statement& statement = statement_at(item.point);
    const std::string& name = loop_names_.at(item.group);
    if (statement.type == Statement::Type::Continue)
      return copy(item.point, extent, shift,
                  {{name_in(item.point, program_.statements[statement.inner].subject), name}});
    drop(item.point, extent, shift);
    if (frames_.back().has_lines) out_.end_line();
    out_.add(" continue " + name + ';');
  }

  // nuscr takes no name twice in one protocol.
  const std::string& name_loop(GroupId group, const std::string& old_name, bool is_copy) {
    std::string name = old_name;
    for (int number = 2;
         names_of_copies_.contains(name) || (is_copy && names_of_loops_.contains(name)); ++number)
      name = old_name + std::to_string(number);
    (is_copy ? names_of_copies_ : names_of_loops_).insert(name);
    return loop_names_[group] = name;
  }

  std::uint32_t opening_of(const Group& group, StatementId block) {
    const ModuleText& text = text_at(group.point);
    const StatementId first = program_.statements[block].inner;
    return first == StatementId::None ? program_.statements[block].offset + 1
                                      : text.extent_of(program_.statements[first]).first;
  }

  void open_group(const Item& item, TextRange extent, const Shift& shift, bool is_copy) {
    const Group& group = plan_.groups[item.group];
    const Statement& statement = statement_at(item.point);
    const ModuleText& text = text_at(item.point);
    if (group.kind == Group::Kind::Do && !group.is_dissolved)
      return copy(item.point, extent, shift, words_.of_statement(item));
    const StatementId block =
        group.kind == Group::Kind::Choice ? statement.inner : item.point.statement;
    if (group.kind != Group::Kind::Do) extent.last = opening_of(group, block);
    Frame inner{&plan_.blocks[group.blocks.front()],
                shift,
                frames_.back().margin,
                group.is_dissolved,
                group.is_dissolved && frames_.back().has_lines,
                0,
                is_copy};
    if (group.is_dissolved) drop(item.point, extent, shift);
    if (group.is_dissolved && group.is_returned_to) {
      if (inner.has_lines) out_.end_line();
      const ProtocolId inlined = plan_.flow.binding(group.binding).protocol;
      out_.add(" rec " + name_loop(item.group, job_.name_of(inlined), true) +
               job_.style.before_brace(inner.margin) + '{');
    } else if (!group.is_dissolved) {
      std::vector<Splice> splices = words_.of_roles(item.point, extent);
      if (group.kind == Group::Kind::Rec)
        splices.push_back({name_in(item.point, statement.subject),
                           name_loop(item.group, program_.symbols[statement.subject], is_copy)});
      out_.copy(text, extent, shift, std::move(splices));
    }
    if (!group.is_dissolved || group.is_returned_to) inner.margin += job_.style.indent;
    frames_.push_back(inner);
    blocks_.push_back(block);
  }

  void close_block() {
    Frame frame = frames_.back();
    frames_.pop_back();
    if (frames_.empty()) return;
    const Group& group = plan_.groups[frame.block->group];
    StatementId block = blocks_.back();
    blocks_.pop_back();
    out_.set_margin(frames_.back().margin);
    StatementId last = frame.block->first.statement;
    while (last != StatementId::None && program_.statements[last].sibling != StatementId::None)
      last = program_.statements[last].sibling;
    if (group.kind == Group::Kind::Do) return close_inlining(group, last, frame);

    const ModuleText& text = text_at(group.point);
    const std::uint32_t first = last == StatementId::None
                                    ? opening_of(group, block)
                                    : text.past_comments(program_.statements[last].end);
    block =
        group.kind == Group::Kind::Choice ? program_.statements[block].sibling : StatementId::None;
    const TextRange gap{first, block == StatementId::None
                                   ? text.past_comments(statement_at(group.point).end)
                                   : opening_of(group, block)};
    if (group.is_dissolved) return out_.copy_comments(text, gap, frame.shift);
    out_.copy(text, gap, frame.shift);
    if (block == StatementId::None) return;
    const auto closed = std::ranges::lower_bound(
        group.blocks,
        id_at<EditPlan::BlockId>(static_cast<std::size_t>(frame.block - plan_.blocks.data())));
    frames_.push_back({&plan_.blocks[*std::next(closed)], frame.shift,
                       frames_.back().margin + job_.style.indent, false, false, 0, frame.is_copy});
    blocks_.push_back(block);
  }

  void close_inlining(const Group& group, StatementId last, const Frame& frame) {
    const ProtocolDecl& inlined = program_.protocols[program_.statements[last].owner];
    const ModuleText& text = texts_[inlined.module];
    const Shift shift{text.editable().indentation(program_.statements[inlined.body].lead),
                      frame.margin};
    out_.copy_comments(
        text, {text.past_comments(program_.statements[last].end), inlined.text.body.last}, shift);
    if (!group.is_returned_to) return;
    if (frame.has_lines) out_.end_line();
    out_.add(" }");
  }

  const RevisionJob& job_;
  const Program& program_;
  EditPlan& plan_;
  ModuleTexts& texts_;
  const Group& host_;
  ProtocolBody body_;
  TextBuilder out_;
  StatementWords words_;
  std::vector<Frame> frames_;
  /// For each frame but the first, its block or `rec` in the old text.
  std::vector<StatementId> blocks_;
  std::map<GroupId, std::string> loop_names_;
  std::set<std::string> names_of_loops_;
  std::set<std::string> names_of_copies_;
};

}  // namespace

Edited<std::map<GroupId, ProtocolBody>> spell_bodies(const RevisionJob& job, EditPlan& plan,
                                                     OldCalls old_calls) {
  ModuleTexts texts(job);
  std::map<GroupId, ProtocolBody> bodies;
  try {
    for (const GroupId id : plan.groups.ids()) {
      const Group& group = plan.groups[id];
      if (group.parent == EditPlan::BlockId::None ||
          (group.kind == Group::Kind::Do && !group.is_dissolved))
        bodies.emplace(id, BodySpeller(job, plan, texts, id, old_calls).spell());
    }
  } catch (const EditRefusal& refusal) {
    return tl::unexpected(refusal);
  }
  return bodies;
}

}  // namespace lc::scribble
