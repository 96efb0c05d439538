#include "formats/writing/latex_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>
#include <vector>

#include "core/syntax/spelling.hpp"
#include "core/syntax/walk.hpp"

namespace lc {
namespace {

bool is_in_default_font(char32_t code) {
  return code >= U'À' && code <= U'ÿ' &&
         std::u32string_view(U"ÐðÞþ×÷").find(code) == std::u32string_view::npos;
}

std::string latex_character(char32_t code) {
  std::string itself;
  append_utf8(itself, code);
  switch (code) {
    case '\\': return "\\textbackslash{}";
    case '^': return "\\textasciicircum{}";
    case '~': return "\\textasciitilde{}";
    case '<': return "\\textless{}";
    case '>': return "\\textgreater{}";
    case '|': return "\\textbar{}";
    case '"': return R"(\texttt{\char34})";
    case '-':
    case '`':
    case '\'': return itself + "{}";
    default: break;
  }
  if (std::u32string_view(U"#$%&_{}").find(code) != std::u32string_view::npos) return '\\' + itself;
  if ((code >= ' ' && code < 0x7F) || is_in_default_font(code)) return itself;
  std::string number = fmt::format("[U+{:04X}]", static_cast<std::uint32_t>(code));
  if (code < 0x80 || !is_name_character(code)) return number;
  // XeTeX and LuaTeX take any letter; pdfTeX would stop at it.
  return fmt::format("\\ifdefined\\Umathcode {}\\else {}\\fi{{}}", itself, number);
}

std::string latex_name(std::string_view font, std::string_view name) {
  std::string text = fmt::format("\\mbox{{\\{}{{", font);
  while (!name.empty()) {
    const Character next = first_character(name);
    text += latex_character(next.code);
    name.remove_prefix(next.bytes);
  }
  return text + "}}";
}

class LatexPrinter {
 public:
  LatexPrinter(const Protocol& protocol, std::ostream& out)
      : protocol_(protocol), names_(protocol.names()), out_(out) {}

  void print() {
    // Each line is a paragraph, since an array would stay on one page and never wrap.
    out_ << "\\begingroup\\raggedright\\parskip=0pt\n"
            "\\def\\lightcheckline#1{\\par\\leftskip=#1em\\hangindent=3em\\noindent}\n";
    for (DeclId decl = DeclId::Entry; decl < protocol_.declarations().limit(); ++decl) {
      out_ << "\\lightcheckline{0}$" << latex_name("textit", protocol_.name_of(decl)) << " = ";
      indent_ = 0;
      body_indent_ = 1;
      line_is_empty_ = true;
      walk(protocol_, protocol_.root(decl), *this);
      out_ << "$\\par\\medskip\n";
    }
    out_ << "\\endgroup\n";
  }

  void enter(NodeId at) {
    const Node& node = protocol_[at];
    if (node.extent() > 1 && !line_is_empty_) break_line(body_indent_);
    line_is_empty_ = false;
    switch (node.kind()) {
      case Kind::End: out_ << "\\mathsf{end}"; break;
      case Kind::Call:
        out_ << "\\mathsf{call}\\ " << latex_name("textit", names_.declarations[node.callee()]);
        break;
      case Kind::Variable: out_ << latex_name("textbf", names_.variables[node.variable()]); break;
      case Kind::Rec:
        out_ << "\\mu " << latex_name("textbf", names_.variables[node.variable()]) << ".\\,";
        line_is_empty_ = true;
        break;
      default:
        out_ << latex_name("texttt", names_.roles[node.sender()]) << " \\to "
             << latex_name("texttt", names_.roles[node.receiver()]) << " : ";
        break;
    }
  }

  void begin_branch(const BranchPosition& position) {
    if (!position.is_only()) {
      out_ << (position.is_first ? "\\{" : ",");
      if (position.is_first) branch_indents_.push_back(indent_ + 1);
      break_line(branch_indents_.back());
      body_indent_ = indent_ + 1;
    }
    const Message message = protocol_[position.branch].message();
    out_ << latex_name("textit", names_.labels[message.label]) << '('
         << (names_.is_written(message.sort) ? latex_name("textsf", names_.sorts[message.sort])
                                             : "")
         << ").\\,";
  }

  void leave(NodeId at) {
    if (protocol_.has_one_child(at)) return;
    branch_indents_.pop_back();
    out_ << "\\allowbreak\\,\\}";
  }

 private:
  void break_line(std::size_t indent) {
    // In em. Past it, too little of the line would be left.
    constexpr std::size_t kWidestIndent = 20;
    indent_ = indent;
    out_ << "$\n\\lightcheckline{" << std::min(indent, kWidestIndent) << "}$";
  }

  const Protocol& protocol_;
  const Vocabulary& names_;
  std::ostream& out_;
  /// Of the current line, of the later lines of its branch, and of the branches of each open brace.
  std::size_t indent_ = 0;
  std::size_t body_indent_ = 0;
  std::vector<std::size_t> branch_indents_;
  bool line_is_empty_ = true;
};

}  // namespace

void write_latex(const Protocol& protocol, std::ostream& out) {
  LatexPrinter(protocol, out).print();
}

}  // namespace lc
