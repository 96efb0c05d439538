#include "formats/scribble_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

#include "formats/scribble/identifiers.hpp"
#include "formats/scribble/linking.hpp"
#include "formats/scribble/message_speller.hpp"
#include "formats/walk.hpp"
#include "syntax/role_collector.hpp"

namespace lc {
namespace {

using scribble::to_identifier;

/// Whether any two roles connect once, outside all loops, before they exchange anything else.
bool connects_explicitly(const Protocol& protocol, NodeId root) {
  IntegerMap<std::uint64_t, NodeId> first_contacts;
  NodeId rec_end = root;
  for (NodeId at = root; at < protocol.end_of(root); ++at) {
    const Node& node = protocol[at];
    if (node.is(Kind::Rec)) rec_end = std::max(rec_end, protocol.end_of(at));
    if (!node.is(Kind::Interaction)) continue;
    const std::uint64_t pair = pack(ordinal(std::min(node.sender(), node.receiver())),
                                    ordinal(std::max(node.sender(), node.receiver())));
    NodeId& first = first_contacts.try_emplace(pair, at).first.value();
    if (!protocol.contains(first, at)) first = at;
    // A connection on the way out of a loop is made only once.
    const auto subterm =
        protocol.nodes().subspan(ordinal(at), first == at && at < rec_end ? node.extent() : 0);
    if ((first == at) != node.is_connection() ||
        std::ranges::count(subterm, Kind::Variable, &Node::kind) > 0)
      return false;
  }
  return !first_contacts.empty();
}

class ScribblePrinter {
 public:
  ScribblePrinter(const Analysed& input, const ScribbleTarget& target, std::ostream& out)
      : input_(input),
        protocol_(input.protocol()),
        target_(target),
        out_(out),
        linking_(scribble::find_linking(input)),
        nests_(target.dialect == Dialect::Nuscr && can_nest(input, linking_)),
        messages_(protocol_, target),
        roles_(spell_all<Role>(protocol_.names().roles, to_identifier)),
        is_returned_to_(protocol_.node_count()) {
    for (NodeId at = NodeId::First; at < protocol_.limit(); ++at) {
      if (protocol_[at].is(Kind::Variable)) is_returned_to_[input.binder(at)] = true;
    }
  }

  std::vector<std::string> print() {
    std::vector<DeclId> order = linking_.order;
    // nuscr wants nested protocols first.
    if (!nests_) std::ranges::sort(order);
    if (nests_) out_ << "(*# NestedProtocols #*)\n";
    if (target_.dialect == Dialect::ScribbleJava)
      out_ << "module " << to_identifier(target_.module) << ";\n";
    out_ << messages_.declarations(order);
    for (const DeclId decl : order) {
      if (decl != order.front() || nests_ || target_.dialect == Dialect::ScribbleJava) out_ << '\n';
      print_heading(decl);
      loop_names_.clear();
      walk(protocol_, protocol_.root(decl), *this);
      if (is_commented_out_) out_ << kDirective;
      close_brace();
    }
    std::vector<std::string> warnings;
    if (order.size() < protocol_.declarations().size())
      warnings.emplace_back("declarations that the entry does not reach are left out");
    if (target_.dialect == Dialect::ScribbleJava &&
        to_identifier(target_.module) != target_.module) {
      warnings.push_back(fmt::format(
          "scribble-java will refuse this file unless it is named {}.scr, after its module",
          to_identifier(target_.module)));
    }
    return warnings;
  }

  void enter(NodeId at) {
    const Node& node = protocol_[at];
    if (node.is(Kind::Rec) && is_returned_to_[at]) {
      open_brace("rec " + name_loop(at));
    } else if (node.is(Kind::Rec)) {
      // The signals below it are no sites, which an unused Scribble `rec` would not say.
      line() << kDirective << "rec\n";
    } else if (node.is(Kind::Variable)) {
      line() << "continue " << loops_[input_.binder(at)] << ";\n";
    } else if (node.is(Kind::Call)) {
      print_call(input_.callee(at));
    } else if (node.is(Kind::Interaction) && !protocol_.has_one_child(at)) {
      open_brace("choice at " + roles_[node.sender()]);
    }
  }

  void begin_branch(const BranchPosition& position) {
    if (!position.is_first) {
      --depth_;
      open_brace("} or");
    }
    const Node& node = protocol_[position.interaction];
    if (node.is_connection() && !is_explicit_) line() << kDirective << "connect\n";
    line() << messages_.signature(position.interaction, position.branch)
           << (node.is_connection() && is_explicit_ ? " connect " : " from ")
           << roles_[node.sender()] << " to " << roles_[node.receiver()] << ";\n";
  }

  void leave(NodeId at) {
    if (protocol_[at].is(Kind::Rec) ? is_returned_to_[at] : !protocol_.has_one_child(at))
      close_brace();
  }

 private:
  // nuscr takes no name twice in one protocol.
  const std::string& name_loop(NodeId rec) {
    std::string name = to_identifier(protocol_.names().variables[protocol_[rec].variable()]);
    while (!loop_names_.insert(name).second) name += fmt::format("_{}", loop_names_.size());
    return loops_[rec] = name;
  }

  std::string role_list(std::span<const Role> roles) const {
    std::string list;
    for (const Role role : roles)
      list.append(list.empty() ? "role " : ", role ").append(roles_[role]);
    return list;
  }

  void print_heading(DeclId decl) {
    const NodeId root = protocol_.root(decl);
    is_explicit_ = target_.dialect == Dialect::ScribbleJava && connects_explicitly(protocol_, root);
    std::string_view modifiers = is_explicit_ ? "explicit global" : "global";
    // scribble-java refuses a role that never acts, so one that only opens a call is not listed.
    const std::span<const Role> roles =
        nests_ ? linking_.own_roles[decl]
               : acting_.collect(protocol_, root, protocol_.end_of(root));
    std::string parameters = role_list(roles);
    is_commented_out_ = roles.empty() && target_.dialect == Dialect::ScribbleJava;
    if (nests_ && decl != DeclId::Entry) {
      modifiers = "nested";
      parameters = role_list(roles.first(1)) + "; new " + role_list(roles.subspan(1));
    } else if (is_commented_out_) {
      // scribble-java has no protocol without a message, so only lightcheck gets to see this one.
      out_ << kDirective;
    } else if (roles.empty()) {
      // nuscr needs a role, and lets it be idle.
      parameters = fmt::format("role {}", scribble::kNobody);
    }
    open_brace(fmt::format("{} protocol {}({})", modifiers, to_identifier(protocol_.name_of(decl)),
                           parameters));
  }

  void print_call(DeclId callee) {
    const std::string name = to_identifier(protocol_.name_of(callee));
    const Role opener = linking_.openers[callee];
    if (nests_) {
      line() << fmt::format("{0} calls {1}({0});\n", roles_[opener], name);
    } else {
      line() << fmt::format("{}call {}{}\n", kDirective, name,
                            opener == Role::None ? "" : " at " + roles_[opener]);
    }
  }

  std::ostream& line() { return out_ << std::string(2 * std::min(depth_, kDeepestIndent), ' '); }
  void open_brace(std::string_view heading) {
    line() << heading << " {\n";
    ++depth_;
  }
  void close_brace() {
    --depth_;
    line() << "}\n";
  }

  const Analysed& input_;
  const Protocol& protocol_;
  const ScribbleTarget& target_;
  std::ostream& out_;
  scribble::Linking linking_;
  bool nests_;
  scribble::MessageSpeller messages_;
  IdMap<Role, std::string> roles_;
  IdMap<NodeId, bool> is_returned_to_;
  RoleCollector acting_;
  IntegerMap<NodeId, std::string> loops_;
  /// These are for the declaration being written.
  std::set<std::string> loop_names_;
  bool is_explicit_ = false;
  bool is_commented_out_ = false;
  std::size_t depth_ = 0;
};

}  // namespace

std::vector<std::string> write_scribble(const Analysed& input, const ScribbleTarget& target,
                                        std::ostream& out) {
  return ScribblePrinter(input, target, out).print();
}

}  // namespace lc
