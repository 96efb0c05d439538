// Each node of the tree came from a statement, so an erasure deletes one, and a cut moves the rest
// of a block into a new protocol. A statement that several paths pass stands for several nodes.
// This takes them all to have one fate, and leaves it to the reading back to find out if they had
// not.

#include <fmt/format.h>

#include <algorithm>

#include "editing/scribble_job.hpp"

namespace lc::scribble {
namespace {

class StatementEditor {
 public:
  explicit StatementEditor(RevisionJob& job)
      : job_(job),
        program_(job.program),
        old_(job.file.manuscript),
        input_(job.file.input.protocol.protocol()) {}

  std::optional<Manuscript> edit() {
    if (!find_statements()) return std::nullopt;
    for (const StatementId statement : erased_) erase(statement);
    for (auto& [first, move] : moves_) {
      if (!plan(first, move)) return std::nullopt;
    }
    return old_.with(assemble());
  }

 private:
  /// The rest of a block, on its way to a protocol of its own.
  struct Move {
    DeclId decl;
    BindingId binding;
    TextRange range{};
    std::string name{};
    std::string heading{};
    std::string body{};
  };

  bool is_ours(StatementId statement) const {
    return statement != StatementId::None && job_.is_ours[program_.statements[statement].owner];
  }

  bool find_statements() {
    const Lineage& lineage = job_.file.lineage;
    const Analysed& output = job_.file.output;
    IntegerMap<NodeId, DeclId> cut_into;
    for (const NodeId jump : output.jumps()) {
      if (output.protocol()[jump].is(Kind::Call) &&
          output.callee(jump) >= input_.declarations().limit())
        cut_into.emplace(lineage.sources[jump], output.callee(jump));
    }
    for (NodeId at = NodeId::First; at < input_.limit(); ++at) {
      if (!input_[at].is(Kind::Interaction)) continue;
      for (const NodeId child : input_.children(at)) {
        const Record::Branch& branch = job_.origin.branch(child);
        if (lineage.fates[at] == Fate::Erase) erased_.insert(branch.statement);
        if (lineage.fates[child] == Fate::Cut)
          moves_.emplace(branch.follower, Move{cut_into.at(child), branch.follower_binding});
      }
    }
    // A choice of one branch must still start with a message from its chooser.
    const auto can_go = [&](StatementId each) {
      const StatementId parent = program_.statements[each].parent;
      return is_ours(each) && (parent == StatementId::None ||
                               program_.statements[parent].type != Statement::Type::Block ||
                               program_.statements[parent].inner != each);
    };
    return std::ranges::all_of(erased_, can_go) &&
           std::ranges::all_of(moves_, [&](const auto& each) { return is_ours(each.first); });
  }

  bool shares_text_with_previous(StatementId statement) const {
    return ordinal(statement) > 0 &&
           program_.statements[StatementId{ordinal(statement) - 1}].offset ==
               program_.statements[statement].offset;
  }

  void erase(StatementId statement) {
    if (statement < erased_until_) return;
    while (shares_text_with_previous(statement)) statement = StatementId{ordinal(statement) - 1};
    const Statement& first = program_.statements[statement];
    std::vector<TextRange> receivers;
    std::vector<bool> goes;
    do {
      receivers.push_back(program_.statements[statement].receiver_text);
      goes.push_back(erased_.contains(statement));
      erased_until_ = statement = StatementId{ordinal(statement) + 1};
    } while (statement < program_.statements.limit() && shares_text_with_previous(statement));
    if (std::ranges::count(goes, false) > 0)
      return job_.text.remove_items(receivers, goes, splices_);
    job_.text.remove({first.lead, first.end}, splices_);
  }

  // From the comments above the first statement to those after the last.
  TextRange rest_of_block(StatementId first) const {
    const Statement& statement = program_.statements[first];
    const ProtocolDecl& owner = program_.protocols[statement.owner];
    const auto before_space = [&](std::uint32_t at) {
      return static_cast<std::uint32_t>(old_.text().find_last_not_of(" \t\r\n", at - 1) + 1);
    };
    const std::uint32_t closing = statement.parent == StatementId::None
                                      ? owner.text.body.last
                                      : program_.statements[statement.parent].end;
    TextRange range{statement.lead, before_space(closing - 1)};
    const std::span<const TextRange> earlier = job_.text.comments_in({0, range.first});
    std::uint32_t at = range.first;
    for (auto comment = earlier.rbegin();
         comment != earlier.rend() && comment->last >= before_space(at); ++comment) {
      at = comment->first;
      if (old_.starts_line(at)) range.first = at;
    }
    if (job_.text.is_inside_comment(range.last)) range.last = old_.line_end(range.last);
    return range;
  }

  bool plan(StatementId first, Move& move) {
    if (shares_text_with_previous(first)) return false;
    const Protocol& output = job_.file.output.protocol();
    const NodeId root = output.root(move.decl);
    const bool connects = std::ranges::any_of(
        output.nodes().subspan(ordinal(root), output[root].extent()), &Node::is_connection);
    const ProtocolDecl& entry = program_.protocols[job_.origin.record->entry];
    const bool is_explicit = connects && entry.is_explicit;
    if (is_explicit && !connects_explicitly(output, root)) return false;
    move.range = rest_of_block(first);
    move.name = job_.fresh_name(move.decl);
    move.heading = fmt::format("{}global protocol {}{}(", is_explicit ? "explicit " : "", move.name,
                               old_.slice(entry.text.generics));
    return true;
  }

  // A call passes no roles, so what moves out of an auxiliary protocol takes the caller's names.
  // Roles that are only passed to a `do` are declared too, and dropped later if they have no part.
  std::vector<Splice> declare_roles(Move& move, TextRange stretch) {
    const Binding& binding = job_.origin.record->bindings[move.binding];
    const ProtocolDecl& owner = program_.protocols[binding.protocol];
    const std::vector<RoleMention>& all = owner.text.mentions;
    const auto by_place = [](const RoleMention& mention) { return mention.text.first; };
    std::vector<Splice> renamings;
    for (auto mention = std::ranges::lower_bound(all, stretch.first, {}, by_place);
         mention != all.end() && stretch.contains(mention->text.first); ++mention) {
      const auto formal = owner.role_positions.find(mention->role);
      if (formal == owner.role_positions.end()) continue;
      const Symbol actual = binding.roles[formal->second];
      if (actual != mention->role) renamings.push_back({mention->text, program_.symbols[actual]});
      if (declared_.emplace(move.decl, actual).second)
        move.heading +=
            (move.heading.ends_with('(') ? "role " : ", role ") + program_.symbols[actual];
    }
    return renamings;
  }

  /// Copies text into a new protocol, at that protocol's indentation. Comments stay as they are.
  void copy(Move& move, TextRange stretch) {
    std::vector<Splice> renamings = declare_roles(move, stretch);
    renamings.push_back({{stretch.last, stretch.last}});
    const std::string old_margin = old_.indentation(move.range.first);
    std::uint32_t at = stretch.first;
    for (const Splice& renaming : renamings) {
      while (at < renaming.range.first) {
        const bool is_indented =
            at == old_.line_start(at) && !old_.ends_line(at) && !job_.text.is_inside_comment(at);
        if (is_indented) move.body += job_.style.margin + job_.style.indent;
        if (is_indented && old_.text().compare(at, old_margin.size(), old_margin) == 0)
          at += static_cast<std::uint32_t>(old_margin.size());
        const std::uint32_t last = std::max(at, std::min(old_.next_line(at), renaming.range.first));
        move.body += old_.slice({at, last});
        at = last;
      }
      move.body += renaming.text;
      at = renaming.range.last;
    }
  }

  // Moves nest, so the text between any two edits goes to the innermost move that is open.
  std::vector<Splice> assemble() {
    std::vector<std::pair<Splice, Move*>> edits;
    edits.reserve(moves_.size() + splices_.size());
    for (auto& [first, move] : moves_) edits.emplace_back(Splice{move.range}, &move);
    for (Splice& splice : splices_) edits.emplace_back(std::move(splice), nullptr);
    std::ranges::stable_sort(edits, {}, [](const auto& edit) { return edit.first.range.first; });
    std::vector<Splice> result;
    for (auto& [splice, move] : edits) {
      close_moves_before(splice.range.first);
      if (move != nullptr) splice = call_to(*move);
      if (open_.empty()) {
        result.push_back(splice);
      } else {
        copy_up_to(splice.range.first);
        open_.back()->body += splice.text;
      }
      at_ = move != nullptr ? move->range.first : std::max(at_, splice.range.last);
      if (move == nullptr) continue;
      open_.push_back(move);
      if (at_ != old_.line_start(at_)) move->body = job_.style.margin + job_.style.indent;
    }
    close_moves_before(static_cast<std::uint32_t>(old_.text().size()));
    std::string added;
    for (auto& [first, move] : moves_)
      added += protocol_text(job_.style, move.heading + ')', move.body + old_.newline());
    if (!added.empty()) result.push_back(job_.text.after(job_.origin.record->entry, added));
    return result;
  }

  /// What is left in the move's place. It is a comment, so it has to end its line.
  Splice call_to(const Move& move) {
    const Vocabulary& names = input_.names();
    job_.duties.emplace(names.roles[job_.openers[move.decl]], move.name);
    Splice call{move.range, call_directive(names, move.name, job_.openers[move.decl])};
    if (old_.ends_line(move.range.last)) return call;
    std::string margin = old_.indentation(move.range.first);
    if (!open_.empty()) {
      const std::size_t outer =
          std::min(margin.size(), old_.indentation(open_.back()->range.first).size());
      margin = job_.style.margin + job_.style.indent + margin.substr(outer);
    }
    return {{move.range.first, old_.after_blanks(move.range.last)},
            call.text + old_.newline() + margin};
  }

  void copy_up_to(std::uint32_t offset) {
    if (at_ < offset) copy(*open_.back(), {std::exchange(at_, offset), offset});
  }

  void close_moves_before(std::uint32_t offset) {
    for (; !open_.empty() && open_.back()->range.last <= offset; open_.pop_back()) {
      Move& move = *open_.back();
      copy_up_to(move.range.last);
      // A last statement that was erased leaves the line break before it.
      if (at_ > move.range.last) move.body.erase(move.body.find_last_not_of("\r\n") + 1);
      at_ = old_.ends_line(move.range.last) ? move.range.last : old_.after_blanks(move.range.last);
    }
  }

  RevisionJob& job_;
  const Program& program_;
  const Manuscript& old_;
  const Protocol& input_;
  std::set<StatementId> erased_;
  StatementId erased_until_{0};
  std::map<StatementId, Move> moves_;
  std::vector<Splice> splices_;
  std::set<std::pair<DeclId, Symbol>> declared_;
  /// While the text is assembled: the moves that it is in, and how far it has got.
  std::vector<Move*> open_;
  std::uint32_t at_ = 0;
};

}  // namespace

std::optional<Manuscript> edit_statements(RevisionJob& job) { return StatementEditor(job).edit(); }

}  // namespace lc::scribble
