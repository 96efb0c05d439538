#include "scribble/reading/parser.hpp"

#include <fmt/format.h>

#include <span>

#include "scribble/reading/modules.hpp"
#include "scribble/reading/phrases.hpp"
#include "scribble/reading/tokens.hpp"

namespace lc::scribble {
namespace {

class ModuleParser {
 public:
  ModuleParser(Program& program, ModuleId module)
      : program_(program), id_(module), module_(program.modules[module]), in_(program, module) {}

  std::vector<Diagnostic> parse() {
    const std::size_t first = program_.statements.size();
    const ProtocolId first_protocol = program_.protocols.limit();
    try {
      in_.advance(0);
      inlining_invites_ = has_pragma(module_, "NestedProtocols");
      if (in_.at_end()) Scanner::fail(0, "the file is empty: it holds no protocol");
      while (!in_.at_end() || !open_.empty()) parse_next();
    } catch (const SyntaxError& error) {
      errors_.push_back(error.diagnostic);
      find_further_imports();
    }
    module_.all_protocols = {first_protocol, program_.protocols.limit()};
    for (std::size_t i = first; i < program_.statements.size(); ++i) {
      find_follower(program_.statements[id_at<StatementId>(i)]);
    }
    return std::move(errors_);
  }

 private:
  using Type = Statement::Type;
  /// A brace that is open: a protocol's body if `statement` is None.
  struct Open {
    ProtocolId protocol;
    StatementId statement;
    StatementId last = StatementId::None;
  };

  // Whether a file is unchanged depends on its imports, even if the rest of it cannot be read.
  void find_further_imports() {
    while (!in_.at_end()) {
      try {
        in_.peek_word() == "import" ? parse_declaration() : in_.skip_token();
      } catch (const SyntaxError&) {
        continue;
      }
    }
  }

  void parse_next() {
    const std::uint32_t at = in_.here();
    if (in_.accept_directive()) {
      parse_directive(at);
    } else if (open_.empty()) {
      parse_declaration();
    } else if (in_.at_end()) {
      in_.fail_expecting("'}'");
    } else if (in_.accept('}')) {
      close_block();
    } else {
      parse_statement_or_recover();
    }
  }

  void parse_directive(std::uint32_t at) {
    // The braces of a protocol without messages are hidden from other tools.
    if (in_.peek() == '}' || in_.peek_word() == "global") return;
    if (open_.empty() && in_.accept_word("sig")) {
      module_.sigs.try_emplace(
          *program_.declared_names.emplace(in_.word("the message's name")).first);
    } else if (!open_.empty() && in_.accept_word("connect")) {
      parse_connection(at);
    } else if (!open_.empty() && in_.accept_word("rec")) {
      Statement& rec = program_.statements[add(Type::Rec, at)];
      rec.subject = program_.symbols.intern("t");
      rec.is_kept = true;
    } else if (!open_.empty() && in_.accept_word("call")) {
      const std::uint32_t start = in_.here();
      Invocation link{in_.symbol("a protocol's name"), {}, {}, Invocation::Form::Link};
      link.target_text = {start, in_.token_end()};
      module_.linked.insert(link.target);
      if (in_.accept_word("at")) link.caller = role("the role that opens it", true);
      program_.statements[add(Type::Run, at)].invocation = program_.invocations.limit();
      program_.invocations.push_back(std::move(link));
    } else {
      in_.fail_expecting(open_.empty() ? "the directive sig, or a protocol"
                                       : "the directive call, connect or rec");
    }
  }

  void parse_connection(std::uint32_t directive) {
    std::string_view next;
    const std::string_view keyword = peek_keyword(next);
    if ((in_.peek_word().empty() && in_.peek() != '(') || (!keyword.empty() && next != "connect"))
      Scanner::fail(directive, "this connect directive is not followed by a message");
    parse_message(directive, true);
  }

  Symbol role(std::string_view what, bool is_passive = false) {
    const std::uint32_t first = in_.here();
    const Symbol name = in_.symbol(what);
    program_.protocols[open_.back().protocol].text.mentions.push_back(
        {name, {first, in_.token_end()}, is_passive});
    return name;
  }

  void parse_declaration() {
    const std::uint32_t at = in_.here();
    if (in_.accept_word("module")) {
      module_.name = in_.dotted_name("the module's name");
      in_.expect(';', "after the module's name");
      in_.expect_no_payload_names();
    } else if (in_.accept_word("import")) {
      Import import{in_.dotted_name("a module's name"), "", at};
      if (in_.accept_word("as")) import.alias = in_.word("an alias");
      in_.expect(';', "after the import");
      module_.imports.push_back(std::move(import));
    } else if (in_.accept_word("sig")) {
      in_.declaration(module_.sigs);
    } else if (in_.accept_word("type") || in_.accept_word("data")) {
      in_.declaration(module_.types);
    } else if (in_.accept_word("local")) {
      while (!in_.at_end() && in_.peek() != '{') in_.skip_token();
      in_.skip_brackets();
      program_.has_local_protocols = true;
      module_.local_protocols.push_back(in_.add_detail(Detail::Kind::LocalProtocol, at));
    } else {
      open_protocol();
    }
  }

  // nuscr lets `global` stand for `global protocol`.
  void parse_modifiers(ProtocolDecl& protocol) {
    for (bool is_global = false; !in_.accept_word("protocol");) {
      if (in_.accept_word("aux")) {
        protocol.auxiliary = true;
      } else if (in_.accept_word("nested")) {
        protocol.auxiliary = protocol.is_nested = true;
      } else if (in_.accept_word("explicit")) {
        protocol.is_explicit = true;
      } else if (in_.accept_word("global")) {
        is_global = true;
      } else if (in_.accept_word("timed")) {
        protocol.is_timed = true;
      } else {
        if (is_global) return;
        in_.fail_expecting("a declaration: module, import, data, type, sig or a protocol");
      }
    }
  }

  void open_protocol() {
    ProtocolDecl protocol{{}, id_, in_.here(), !open_.empty(), !open_.empty()};
    parse_modifiers(protocol);

    if (!open_.empty()) protocol.parent = open_.back().protocol;
    const std::uint32_t at = in_.here();
    protocol.name = in_.symbol("the protocol's name");
    protocol.text.name = {at, in_.token_end()};
    auto& top_level = protocol.is_nested ? module_.nested : module_.globals;
    auto& scope = protocol.parent ? program_.protocols[*protocol.parent].nested : top_level;
    if (!scope.emplace(protocol.name, program_.protocols.limit()).second) {
      errors_.push_back(
          {at, fmt::format("protocol '{}' is declared twice", program_.symbols[protocol.name])});
    }
    const DetailId first_detail = program_.details.limit();
    in_.parameters(protocol);
    in_.decorations();
    protocol.details = {first_detail, program_.details.limit()};
    protocol.text.body.first = in_.here();
    in_.expect('{', "and the protocol's body");
    open_.push_back({program_.protocols.limit(), StatementId::None});
    program_.protocols.push_back(std::move(protocol));
  }

  // A broken simple statement is skipped, so that several errors are reported together.
  void parse_statement_or_recover() {
    constexpr std::size_t kMostErrors = 50;
    try {
      parse_statement();
    } catch (const SyntaxError& error) {
      while (!in_.at_end() && std::strchr(";{}", in_.peek()) == nullptr) in_.skip_token();
      if (errors_.size() >= kMostErrors || !in_.accept(';')) throw;
      errors_.push_back(error.diagnostic);
    }
  }

  // Keywords are not reserved: followed by a payload or `from`, any word is a label.
  std::string_view peek_keyword(std::string_view& next) {
    const std::size_t at = in_.offset();
    const std::string_view first = in_.peek_word();
    in_.advance(first.size());
    next = in_.peek_word();
    const bool is_label = in_.peek() == '(' || next == "from";
    in_.rewind(at);
    return is_label ? "" : first;
  }

  void parse_statement() {
    const std::uint32_t at = in_.here();
    std::string_view next;
    const std::string_view keyword = peek_keyword(next);
    if (keyword == "choice") {
      parse_choice(at);
    } else if (keyword == "rec") {
      parse_rec(at);
    } else if (keyword == "continue") {
      parse_continue(at);
    } else if (keyword == "do" || keyword == "run" || next == "calls") {
      parse_invocation(at, keyword == "do" ? Type::Do : Type::Run,
                       keyword != "do" && next == "calls");
    } else if (keyword == "par" || keyword == "interruptible" || keyword == "wrap") {
      parse_unsupported(at, keyword);
    } else if (keyword == "disconnect") {
      parse_disconnection(at);
    } else if (keyword == "protocol" || keyword == "aux" || next == "protocol") {
      open_protocol();
    } else {
      parse_message(at, false);
    }
  }

  void parse_disconnection(std::uint32_t at) {
    in_.skip_token();
    while (!in_.peek_word().empty()) {
      if (!in_.accept_word("and")) role("a role");
    }
    in_.skip_statement();
    const DetailId detail = in_.add_detail(Detail::Kind::Disconnect, at);
    in_.skip_token();
    program_.statements[add(Type::Disconnect, at)].details = {detail, program_.details.limit()};
  }

  void parse_message(std::uint32_t lead, bool follows_directive) {
    const std::uint32_t at = in_.here();
    std::string_view next;
    const bool has_signature = peek_keyword(next) != "connect";
    const SignatureId signature =
        has_signature ? in_.signature() : program_.intern({program_.symbols.intern(""), id_});
    const std::uint32_t signature_end = has_signature ? in_.token_end() : at;
    const bool connects = in_.accept_word("connect");
    if (!connects) in_.expect_word("from", "and the sender");
    const Symbol sender = role("the sender");
    in_.expect_word("to", "and the receiver");
    const std::size_t first = program_.statements.size();
    do {
      Statement& message = program_.statements[add(Type::Message, at)];
      message.signature = signature;
      message.subject = sender;
      message.is_connection = follows_directive || connects;
      message.lead = lead;
      message.signature_end = signature_end;
      message.receiver_text.first = in_.here();
      message.receiver = role("the receiver");
      message.receiver_text.last = in_.token_end();
    } while (in_.accept(','));
    end_statements(first);
  }

  /// Those from the position on, which share one text.
  void end_statements(std::size_t first) {
    const IdRange<DetailId> details = in_.end_statement();
    for (Statement& statement : std::span(program_.statements).subspan(first)) {
      statement.end = in_.token_end();
      statement.details = details;
    }
  }

  void parse_choice(std::uint32_t at) {
    in_.skip_token();
    in_.expect_word("at", "and the role that chooses");
    const Symbol chooser = role("the role that chooses");
    const StatementId choice = add(Type::Choice, at);
    program_.statements[choice].subject = chooser;
    const StatementId block = open_branch(choice);
    program_.statements[choice].inner = block;
  }

  StatementId open_branch(StatementId choice) {
    const StatementId block = program_.statements.limit();
    const std::uint32_t at = in_.here();
    in_.expect('{', "and a branch");
    program_.statements.push_back({Type::Block, at, open_.back().protocol, choice});
    open_.push_back({open_.back().protocol, block});
    return block;
  }

  void parse_rec(std::uint32_t at) {
    in_.skip_token();
    const Symbol name = in_.symbol("the name of the rec");
    const IdRange<DetailId> details = in_.decorations();
    for (const DetailId detail : details) mention_roles_in(program_.details[detail]);
    in_.expect('{', "and the body of the rec");
    const StatementId rec = add(Type::Rec, at);
    program_.statements[rec].subject = name;
    program_.statements[rec].details = details;
    recs_[{open_.back().protocol, name}].push_back(rec);
    open_.push_back({open_.back().protocol, rec});
  }

  // `rec X [count<A, B>: int = 0]` says who knows its variable.
  void mention_roles_in(const Detail& detail) {
    ProtocolDecl& protocol = program_.protocols[open_.back().protocol];
    const std::string_view text = program_.symbols[detail.text];
    for (const NameInDetail& each : names_in(text)) {
      const std::string_view name = each.name;
      const std::optional<Symbol> role = program_.symbols.find(name);
      if (!each.is_in_angled_list() || !role || !protocol.role_positions.contains(*role)) continue;
      const auto first = detail.range.first + static_cast<std::uint32_t>(name.data() - text.data());
      protocol.text.mentions.push_back(
          {*role, {first, first + static_cast<std::uint32_t>(name.size())}});
    }
  }

  void parse_continue(std::uint32_t at) {
    in_.skip_token();
    const Symbol name = in_.symbol("the name of a rec");
    const std::vector<StatementId>& binders = recs_[{open_.back().protocol, name}];
    if (binders.empty()) {
      Scanner::fail(at,
                    fmt::format("'continue {0}' is not inside 'rec {0}'", program_.symbols[name]));
    }
    program_.statements[add(Type::Continue, at)].inner = binders.back();
    end_statements(program_.statements.size() - 1);
  }

  void parse_invocation(std::uint32_t at, Type type, bool calls) {
    const Symbol first = calls ? role("a role") : in_.symbol("a keyword");
    if (type == Type::Run) in_.accept_word(calls ? "calls" : "protocol");
    const InvocationId invocation = in_.invocation();
    Invocation& parsed = program_.invocations[invocation];
    if (type == Type::Run) parsed.form = calls ? Invocation::Form::Calls : Invocation::Form::Run;
    if (calls) parsed.caller = first;
    if (type == Type::Run && !calls && in_.accept_word("at"))
      parsed.caller = role("the role that runs it");
    for (std::size_t k = 0; k < parsed.roles.size(); ++k) {
      program_.protocols[open_.back().protocol].text.mentions.push_back(
          {parsed.roles[k], parsed.role_names[k], type == Type::Do});
    }
    const StatementId statement = add(type, at);
    program_.statements[statement].invocation = invocation;
    if (type == Type::Do) program_.protocols[open_.back().protocol].inlinings.push_back(statement);
    const DetailId first_detail = program_.details.limit();
    if (type == Type::Do && inlining_invites_)
      in_.add_detail(Detail::Kind::Invitations, parsed.roles_start);
    end_statements(ordinal(statement));
    program_.statements[statement].details = {first_detail, program_.details.limit()};
  }

  void parse_unsupported(std::uint32_t at, std::string_view keyword) {
    program_.statements[add(Type::Refused, at)].subject =
        program_.symbols.intern(fmt::format("'{}' has no counterpart in global types", keyword));
    if (keyword == "wrap") {
      in_.skip_statement();
      return in_.skip_token();
    }
    do {
      while (!in_.at_end() && in_.peek() != '{') in_.skip_token();
      in_.skip_brackets();
    } while (in_.accept_word("and") || in_.accept_word("with"));
  }

  void close_block() {
    const Open closed = open_.back();
    open_.pop_back();
    if (closed.statement == StatementId::None) {
      program_.protocols[closed.protocol].text.body.last = in_.token_end();
      return;
    }
    const Statement statement = program_.statements[closed.statement];
    program_.statements[closed.statement].end = in_.token_end();
    if (statement.type == Type::Block) program_.statements[statement.parent].end = in_.token_end();
    std::string_view next;
    if (statement.type == Type::Rec) {
      recs_[{closed.protocol, statement.subject}].pop_back();
    } else if (peek_keyword(next) == "or") {
      in_.skip_token();
      const StatementId block = open_branch(statement.parent);
      program_.statements[closed.statement].sibling = block;
    }
  }

  StatementId add(Type type, std::uint32_t at) {
    Open& open = open_.back();
    const StatementId added = program_.statements.limit();
    program_.statements.push_back({type, at, open.protocol, open.statement});
    program_.statements[added].lead = at;
    program_.statements[added].end = in_.token_end();
    ++program_.protocols[open.protocol].statement_count;
    if (open.last != StatementId::None) {
      program_.statements[open.last].sibling = added;
    } else if (open.statement != StatementId::None) {
      program_.statements[open.statement].inner = added;
    } else {
      program_.protocols[open.protocol].body = added;
    }
    return open.last = added;
  }

  void find_follower(Statement& statement) {
    if (statement.type != Type::Block && statement.sibling != StatementId::None) {
      statement.follower = statement.sibling;
    } else if (statement.parent != StatementId::None) {
      statement.follower = program_.statements[statement.parent].follower;
    }
  }

  Program& program_;
  ModuleId id_;
  Module& module_;

  Phrases in_;
  /// nuscr then takes `do` for a call.
  bool inlining_invites_ = false;

  std::vector<Open> open_;
  std::map<std::pair<ProtocolId, Symbol>, std::vector<StatementId>> recs_;
  std::vector<Diagnostic> errors_;
};

}  // namespace

Result<void> parse_module(Program& program, ModuleId module) {
  std::vector<Diagnostic> errors = ModuleParser(program, module).parse();
  if (errors.empty()) return {};
  return source_errors(program.modules[module].source, std::move(errors));
}

}  // namespace lc::scribble
