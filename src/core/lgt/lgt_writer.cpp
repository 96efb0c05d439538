#include "core/lgt/lgt_writer.hpp"

#include <sstream>

#include "core/syntax/spelling.hpp"
#include "core/syntax/walk.hpp"

namespace lc {
namespace {

class LgtPrinter {
 public:
  LgtPrinter(const Protocol& protocol, std::ostream& out, Layout layout)
      : protocol_(protocol),
        out_(out),
        layout_(layout),
        roles_(spell_all<Role>(protocol.names().roles, spell_name)),
        labels_(spell_all<Label>(protocol.names().labels, spell_name)),
        sorts_(spell_all<Sort>(protocol.names().sorts, [](const std::string& sort) {
          return sort == kKeptSort ? "" : spell_name(sort);
        })) {
    sorts_[Sort::Unit].clear();
  }

  void print() {
    for (DeclId decl = DeclId::Entry; decl < protocol_.declarations().limit(); ++decl) {
      if (decl != DeclId::Entry) break_line(0);
      text_ += spell_name(protocol_.name_of(decl)) + " =";
      walk(protocol_, protocol_.root(decl), *this);
    }
    out_ << text_ << '\n';
  }

  void enter(NodeId at) {
    constexpr std::size_t kWrapColumn = 64;
    const Node& node = protocol_[at];
    if (node.extent() > 1 && text_.size() - line_start_ > kWrapColumn) {
      break_line(depth_ + 2);
    } else {
      text_ += ' ';
    }
    const Vocabulary& names = protocol_.names();
    switch (node.kind()) {
      case Kind::End: text_ += "end"; break;
      case Kind::Call: text_ += "call " + spell_name(names.declarations[node.callee()]); break;
      case Kind::Variable: text_ += spell_name(names.variables[node.variable()]); break;
      case Kind::Rec: text_ += "rec " + spell_name(names.variables[node.variable()]) + '.'; break;
      default:
        text_.append(roles_[node.sender()]).append(" -> ").append(roles_[node.receiver()]);
        text_ += " : ";
        break;
    }
  }

  void begin_branch(const BranchPosition& position) {
    if (!position.is_only()) {
      text_ += position.is_first ? '{' : ',';
      if (position.is_first) ++depth_;
      break_line(depth_);
    }
    const Message message = protocol_[position.branch].message();
    text_.append(labels_[message.label]).append(1, '(').append(sorts_[message.sort]).append(").");
  }

  void leave(NodeId at) {
    if (protocol_.has_one_child(at)) return;
    break_line(--depth_);
    text_ += '}';
  }

 private:
  void break_line(std::size_t depth) {
    constexpr std::size_t kFlushBytes = std::size_t{1} << 16U;
    if (text_.size() > kFlushBytes) {
      out_ << text_;
      text_.clear();
    }
    text_ += layout_ == Layout::OneLine ? ' ' : '\n';
    line_start_ = text_.size();
    if (layout_ == Layout::Indented) text_.append(2 * std::min(depth, kDeepestIndent), ' ');
  }

  const Protocol& protocol_;
  std::ostream& out_;
  Layout layout_;
  IdMap<Role, std::string> roles_;
  IdMap<Label, std::string> labels_;
  IdMap<Sort, std::string> sorts_;
  std::string text_;
  std::size_t line_start_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

void write_lgt(const Protocol& protocol, std::ostream& out, Layout layout) {
  LgtPrinter(protocol, out, layout).print();
}

std::string to_lgt(const Protocol& protocol, Layout layout) {
  std::ostringstream out;
  write_lgt(protocol, out, layout);
  return std::move(out).str();
}

}  // namespace lc
