#include "core/lgt/lgt_reader.hpp"

#include <fmt/format.h>

#include "core/lgt/quoted_name.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/spelling.hpp"

namespace lc {
namespace {

class LgtParser {
 public:
  LgtParser(const Source& source, Protocol& protocol, LgtPositions* positions)
      : scanner_(source, Scanner::Comments::CStyle), protocol_(protocol), positions_(positions) {
    protocol.reset(names_);
    if (positions != nullptr) scanner_.list_comments_in(positions->comments);
    constexpr std::size_t kTypicalBytesPerNode = 10;
    protocol.reserve(source.text.size() / kTypicalBytesPerNode);
  }

  std::vector<Diagnostic> parse() {
    constexpr std::size_t kMostErrors = 50;
    attempt([&] {
      scanner_.advance(0);
      if (scanner_.at_end()) Scanner::fail(0, "the file is empty: it holds no protocol");
      if (at_declaration()) return;
      declare(DeclName::Main, scanner_.offset());
      parse_type();
    });
    while (!scanner_.at_end() && errors_.size() < kMostErrors && !past_limit_) {
      attempt([&] { parse_declaration(); });
    }
    read_everything_ = scanner_.at_end();
    return std::move(errors_);
  }
  bool read_everything() const { return read_everything_; }

 private:
  struct Name {
    std::string_view text;
    bool quoted;
    std::size_t offset;
    bool is(std::string_view keyword) const { return !quoted && text == keyword; }
  };
  struct Open {
    NodeId node;
    bool has_braces;
  };

  // After an error the declaration counts as `end`, and reading goes on at the next one.
  template <class Step>
  void attempt(Step step) {
    const NodeId first = protocol_.limit();
    try {
      step();
      if (positions_ != nullptr && !positions_->declarations.empty())
        positions_->declarations.back().last = scanner_.token_end();
      return;
    } catch (const SyntaxError& error) {
      errors_.push_back(error.diagnostic);
    }
    open_.clear();
    protocol_.truncate(first);
    if (!protocol_.declarations().empty() && protocol_.declarations().back().root == first) {
      note_position(protocol_.append(Node::end()), declaration_start_);
    }
    // A truncated type may have taken the next declaration's name for a part of itself.
    if (scanner_.peek() == '=' && last_name_ > declaration_start_) scanner_.rewind(last_name_);
    try {
      while (!scanner_.at_end() && (scanner_.offset() <= declaration_start_ || !at_declaration())) {
        scanner_.skip_token();
      }
    } catch (const SyntaxError& error) {
      errors_.push_back(error.diagnostic);
    }
  }

  bool at_declaration() {
    if (scanner_.peek() != '"' && scanner_.peek_word().empty()) return false;
    const std::size_t start = scanner_.offset();
    scanner_.skip_token();
    const bool found = scanner_.peek() == '=';
    scanner_.rewind(start);
    return found;
  }

  void parse_declaration() {
    declaration_start_ = scanner_.offset();
    if (!at_declaration()) {
      scanner_.fail_expecting("a declaration (name = type) or the end of the file");
    }
    declare(names_->declarations.intern(identifier("a name")), declaration_start_);
    scanner_.advance(1);
    parse_type();
  }

  void declare(DeclName name, std::size_t offset) {
    protocol_.declare(name);
    if (positions_ != nullptr)
      positions_->declarations.push_back({static_cast<std::uint32_t>(offset)});
  }

  [[gnu::flatten]] void parse_type() {
    incoming_ = {};
    for (;;) {
      if (!parse_constructor()) continue;
      if (!close_up_to_next_branch()) return;
      parse_message();
    }
  }

  /// True if it was a leaf.
  bool parse_constructor() {
    const Name first = name("a type: an interaction, rec, a variable, call or end");
    if (at_arrow() && !is_keyword(first)) {
      parse_interaction(first);
      return false;
    }
    if (at_arrow()) reject_keyword(first);
    if (first.is("end")) {
      add(Node::end(), first.offset);
    } else if (first.is("call")) {
      const std::size_t offset = scanner_.offset();
      add(Node::call(names_->declarations.intern(identifier("a declaration to call"))), offset);
    } else if (const auto variable = bound_variable(first)) {
      open_.push_back({add(Node::rec(*variable), first.offset), false});
      scanner_.expect('.', "after the variable of rec");
      incoming_ = {};
      return false;
    } else {
      const char next = scanner_.peek();
      if (next == '(' || next == ':' || next == '-' || next == '=' || next == '.') {
        scanner_.fail_expecting(fmt::format("'->' after the role '{}'", first.text));
      }
      add(Node::variable_use(names_->variables.intern(first.text)), first.offset);
    }
    return true;
  }

  std::optional<Variable> bound_variable(const Name& first) {
    if (first.quoted) return std::nullopt;
    const Character initial = first_character(first.text);
    if (first.is("rec") || first.is("mu") ||
        (is_mu(initial.code) && initial.bytes == first.text.size())) {
      return names_->variables.intern(identifier("a recursion variable"));
    }
    if (!is_mu(initial.code) || scanner_.peek() != '.') return std::nullopt;
    return names_->variables.intern(first.text.substr(initial.bytes));
  }

  bool at_arrow() const {
    const char* const next = scanner_.rest();
    return (next[0] == '-' && next[1] == '>') || (next[0] == '\xE2' && scanner_.looking_at("→"));
  }

  void parse_interaction(const Name& first) {
    const Role sender = role(first.text);
    scanner_.advance(scanner_.peek() == '-' ? 2 : std::string_view("→").size());
    const Role receiver = role(identifier("the receiving role"));
    scanner_.expect(':', "after the receiver");
    if (++interactions_ > kMaxInteractions) refuse("interactions", kMaxInteractions);
    const NodeId node = add(Node::interaction(sender, receiver), first.offset);
    open_.push_back({node, scanner_.accept('{')});
    parse_message();
  }

  void parse_message() {
    label_offset_ = scanner_.offset();
    incoming_ = {names_->labels.intern(name("a label").text), Sort::Unit};
    if (scanner_.accept('(') && !scanner_.accept(')')) {
      incoming_.sort = names_->sorts.intern(name("a sort or ')'").text);
      scanner_.expect(')', "after the sort");
    }
    scanner_.expect('.', "and a continuation after the message");
  }

  bool close_up_to_next_branch() {
    for (; !open_.empty(); open_.pop_back()) {
      if (open_.back().has_braces) {
        const bool comma = scanner_.accept(',');
        if (!scanner_.accept('}')) {
          if (!comma) scanner_.fail_expecting("',' or '}' after the branch");
          return true;
        }
      }
      protocol_.close(open_.back().node);
    }
    return false;
  }

  NodeId add(Node node, std::size_t offset) {
    if (protocol_.node_count() >= kMaxNodes) refuse("nodes", kMaxNodes);
    const NodeId added = protocol_.append(node.after(incoming_));
    note_position(added, offset);
    return added;
  }

  void note_position(NodeId node, std::size_t offset) {
    if (positions_ == nullptr) return;
    positions_->heads.resize(protocol_.node_count());
    positions_->labels.resize(protocol_.node_count());
    positions_->heads[node] = static_cast<std::uint32_t>(offset);
    positions_->labels[node] = static_cast<std::uint32_t>(label_offset_);
  }

  Role role(std::string_view text) {
    const Role id = names_->roles.intern(text);
    if (names_->roles.size() > kMaxRoles) refuse("roles", kMaxRoles);
    return id;
  }

  [[gnu::noinline]] [[noreturn]] void refuse(std::string_view what, std::size_t limit) {
    past_limit_ = true;
    Scanner::fail(scanner_.offset(), fmt::format("more {} than the limit of {}", what, limit));
  }

  static bool is_keyword(const Name& word) {
    return word.is("end") || word.is("rec") || word.is("mu") || word.is("call");
  }
  [[gnu::noinline]] [[noreturn]] static void reject_keyword(const Name& word) {
    Scanner::fail(word.offset,
                  fmt::format("'{0}' is a keyword; as a name, write \"{0}\"", word.text));
  }
  std::string_view identifier(std::string_view what) {
    const Name word = name(what);
    if (is_keyword(word)) reject_keyword(word);
    return word.text;
  }

  /// The text of a quoted name lasts until the next one is read.
  Name name(std::string_view what) {
    const std::size_t offset = scanner_.offset();
    const std::string_view word = scanner_.peek_word();
    if (word.empty() && scanner_.peek() != '"') scanner_.fail_expecting(what);
    last_name_ = offset;
    if (word.empty()) return {unquoted_ = read_quoted_name(scanner_), true, offset};
    scanner_.advance(word.size());
    return {word, false, offset};
  }

  Scanner scanner_;
  std::shared_ptr<Vocabulary> names_ = std::make_shared<Vocabulary>();
  Protocol& protocol_;
  LgtPositions* positions_;
  std::vector<Diagnostic> errors_;
  std::vector<Open> open_;
  Message incoming_;
  std::string unquoted_;
  std::size_t label_offset_ = 0;
  std::size_t last_name_ = 0;
  std::size_t declaration_start_ = 0;
  std::size_t interactions_ = 0;
  bool past_limit_ = false;
  bool read_everything_ = false;
};

std::vector<Diagnostic> place_defects(const Source& source, Analysed& result) {
  const LgtPositions positions = find_positions(source, result.edit());
  std::vector<Diagnostic> placed;
  for (const Defect& defect : result.defects()) {
    std::size_t offset = positions.heads[defect.node];
    if (defect.type == Defect::Type::RepeatedLabel) offset = positions.labels[defect.node];
    if (defect.type == Defect::Type::DeclaredTwice) {
      offset = positions.declarations[result.protocol().declaration_of(defect.node)].first;
    }
    placed.push_back({offset, describe(defect, result.protocol())});
  }
  return placed;
}

}  // namespace

Result<Analysed> read_lgt(const Source& source) {
  Analysed result;
  LgtParser parser(source, result.edit(), nullptr);
  std::vector<Diagnostic> errors = parser.parse();
  if (parser.read_everything() && !result.protocol().declarations().empty() && !result.analyse()) {
    std::ranges::move(place_defects(source, result), std::back_inserter(errors));
  }
  if (!errors.empty()) return source_errors(source, std::move(errors));
  return result;
}

Result<Analysed> read_lgt(std::string bytes, std::string name) {
  const Result<Source> source = make_source(std::move(bytes), std::move(name));
  if (!source) return pass_on(source);
  return read_lgt(*source);
}

Result<Protocol> parse_lgt(const Source& source) {
  Protocol protocol;
  std::vector<Diagnostic> errors = LgtParser(source, protocol, nullptr).parse();
  if (!errors.empty()) return source_errors(source, std::move(errors));
  return protocol;
}

LgtPositions find_positions(const Source& source, Protocol& protocol) {
  LgtPositions positions;
  LgtParser(source, protocol, &positions).parse();
  return positions;
}

MessagePattern read_message_pattern(const std::string& text) {
  for (const std::string_view any_roles : {"", "a -> b : "}) {
    const Result<Protocol> read =
        make_source(fmt::format("{}{}. end", any_roles, text), "").and_then(parse_lgt);
    if (!read || read->node_count() != 2 || !(*read)[NodeId::First].is(Kind::Interaction)) continue;
    const Vocabulary& names = read->names();
    const Node& message = (*read)[NodeId::First];
    MessagePattern pattern{text, std::nullopt,
                           names.labels[read->first_message(NodeId::First).label]};
    if (any_roles.empty())
      pattern.roles = {names.roles[message.sender()], names.roles[message.receiver()]};
    return pattern;
  }
  return {text, std::nullopt, composed(text)};
}

}  // namespace lc
