#include "formats/scribble_writer.hpp"

#include <fmt/format.h>

#include <ostream>
#include <set>

#include "formats/scribble/identifiers.hpp"
#include "formats/scribble/linking.hpp"
#include "formats/walk.hpp"

namespace lc {
namespace {

using scribble::to_identifier;

// A payload list was read as one sort, and is written as a list again.
std::vector<std::string> payload_types(std::string_view sort) {
  std::vector<std::string> types;
  for (std::size_t first = 0; first <= sort.size();) {
    const std::size_t last = std::min(sort.find(", ", first), sort.size());
    types.emplace_back(sort.substr(first, last - first));
    first = last + 2;
  }
  if (std::ranges::all_of(types, scribble::is_plain_identifier)) return types;
  return {to_identifier(sort)};
}

std::string_view java_class(std::string_view type) {
  if (type == "str" || type == "string" || type == "String") return "String";
  if (type == "int" || type == "nat" || type == "Int") return "Integer";
  return type == "bool" ? "Boolean" : "Object";
}

class ScribblePrinter {
 public:
  ScribblePrinter(const Analysed& input, Dialect dialect, std::ostream& out)
      : input_(input),
        protocol_(input.protocol()),
        dialect_(dialect),
        out_(out),
        linking_(scribble::find_linking(input)),
        roles_(spell_all<Role>(protocol_.names().roles, to_identifier)),
        labels_(spell_all<Label>(protocol_.names().labels,
                                 [&](const std::string& label) { return spell_label(label); })),
        payloads_(spell_all<Sort>(protocol_.names().sorts, [](const std::string& sort) {
          return fmt::format("{}", fmt::join(payload_types(sort), ", "));
        })) {
    payloads_[Sort::Unit].clear();
    if (!linking_.obstacle.empty()) {
      form_ = Form::Run;
      warnings_.push_back(linking_.obstacle +
                          ", so calls are written as the paper's 'run "
                          "protocol', which scribble-java and nuscr will not read");
    } else if (linking_.order.size() > 1) {
      form_ = dialect == Dialect::Nuscr ? Form::Nested : Form::Explicit;
    }
    if (linking_.order.size() < protocol_.declarations().size()) {
      warnings_.emplace_back("declarations that the entry does not reach are left out");
    }
  }

  std::vector<std::string> print(std::string_view module) {
    if (form_ == Form::Nested) out_ << "(*# NestedProtocols #*)\n";
    if (dialect_ == Dialect::ScribbleJava) print_module_header(module);
    std::vector<DeclId> order = linking_.order;
    if (form_ != Form::Nested) std::ranges::sort(order);
    for (const DeclId decl : order) {
      print_heading(decl);
      connections_ = {};
      walk(protocol_, protocol_.root(decl), *this);
      close_brace();
    }
    if (connects_in_loop_) {
      warnings_.emplace_back(
          "two roles first meet inside a rec, and scribble-java may reject a "
          "'connect' that is repeated");
    }
    return std::move(warnings_);
  }

  void enter(NodeId at) {
    const Node& node = protocol_[at];
    if (node.is(Kind::Rec)) {
      rec_end_ = std::max(rec_end_, protocol_.end_of(at));
      open_brace("rec " + loop_name(at));
    } else if (node.is(Kind::Variable)) {
      line() << "continue " << loop_name(input_.binder(at)) << ";\n";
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
    const Message message = protocol_[position.branch].message();
    line() << labels_[message.label] << '('
           << (protocol_.names().is_written(message.sort) ? payloads_[message.sort] : "") << ") "
           << (is_first_contact(position.interaction) ? "connect " : "from ")
           << roles_[node.sender()] << " to " << roles_[node.receiver()] << ";\n";
  }

  void leave(NodeId at) {
    if (protocol_[at].is(Kind::Rec) || !protocol_.has_one_child(at)) close_brace();
  }

 private:
  enum class Form : std::uint8_t { Plain, Nested, Explicit, Run };

  std::string spell_label(const std::string& label) const {
    const bool numeric = !label.empty() && label[0] >= '0' && label[0] <= '9' &&
                         scribble::is_plain_identifier('m' + label);
    return dialect_ == Dialect::ScribbleJava && (numeric || label.empty()) ? label
                                                                           : to_identifier(label);
  }

  std::string loop_name(NodeId rec) {
    return fmt::format("Loop{}",
                       loop_numbers_.try_emplace(rec, loop_numbers_.size() + 1).first->second);
  }

  std::string role_list(std::span<const Role> roles, std::string_view prefix) const {
    std::string list;
    for (const Role role : roles)
      list.append(list.empty() ? "" : ", ").append(prefix).append(roles_[role]);
    return list;
  }

  void print_module_header(std::string_view module) {
    out_ << "module " << to_identifier(module) << ";\n";
    std::set<Sort> sorts;
    for (const Node& node : protocol_.nodes()) sorts.insert(node.message().sort);
    std::erase_if(sorts, [&](Sort sort) { return !protocol_.names().is_written(sort); });
    std::set<std::string> types;
    for (const Sort sort : sorts) {
      for (std::string& type : payload_types(protocol_.names().sorts[sort]))
        types.insert(std::move(type));
    }
    for (const std::string& type : types) {
      out_ << "data <java> \"java.lang." << java_class(type) << R"(" from "rt.jar" as )" << type
           << ";\n";
    }
  }

  void print_heading(DeclId decl) {
    const bool is_entry = decl == DeclId::Entry;
    const std::span<const Role> own = linking_.own_roles[decl];
    std::string_view modifiers = form_ == Form::Run ? "" : "global ";
    std::string roles = role_list(own, "role ");
    if (form_ == Form::Explicit) {
      modifiers = is_entry ? "explicit global " : "aux global ";
      roles = role_list(linking_.all_roles[decl], "role ");
    } else if (form_ == Form::Nested && !is_entry) {
      modifiers = "nested ";
      roles = role_list(own.first(1), "role ") + (own.size() > 1 ? "; new " : "") +
              role_list(own.subspan(1), "role ");
    }
    open_brace(
        fmt::format("{}protocol {}({})", modifiers, to_identifier(protocol_.name_of(decl)), roles));
  }

  void print_call(DeclId callee) {
    const std::string name = to_identifier(protocol_.name_of(callee));
    const Role opener = linking_.openers[callee];
    if (form_ == Form::Nested) {
      line() << fmt::format("{0} calls {1}({0});\n", roles_[opener], name);
    } else if (form_ == Form::Explicit) {
      line() << fmt::format("do {}({});\n", name, role_list(linking_.all_roles[callee], ""));
    } else {
      line() << fmt::format("run protocol {}({}){};\n", name,
                            role_list(linking_.own_roles[callee], "role "),
                            opener == Role::None ? "" : " at " + roles_[opener]);
    }
  }

  bool is_first_contact(NodeId interaction) {
    if (form_ != Form::Explicit) return false;
    const Node& node = protocol_[interaction];
    const std::uint64_t pair = pack(ordinal(std::min(node.sender(), node.receiver())),
                                    ordinal(std::max(node.sender(), node.receiver())));
    NodeId& first = connections_.try_emplace(pair, interaction).first.value();
    if (!protocol_.contains(first, interaction)) first = interaction;
    connects_in_loop_ = connects_in_loop_ || (first == interaction && interaction < rec_end_);
    return first == interaction;
  }

  std::ostream& line() { return out_ << std::string(2 * std::min(depth_, kDeepestIndent), ' '); }
  void open_brace(std::string_view heading) {
    line() << heading << " {\n";
    ++depth_;
  }
  void close_brace() {
    --depth_;
    line() << "}\n";
    if (depth_ == 0) rec_end_ = NodeId::First;
  }

  const Analysed& input_;
  const Protocol& protocol_;
  Dialect dialect_;
  std::ostream& out_;
  scribble::Linking linking_;
  Form form_ = Form::Plain;
  IdMap<Role, std::string> roles_;
  IdMap<Label, std::string> labels_;
  IdMap<Sort, std::string> payloads_;
  IntegerMap<NodeId, std::size_t> loop_numbers_;
  IntegerMap<std::uint64_t, NodeId> connections_;
  NodeId rec_end_ = NodeId::First;
  bool connects_in_loop_ = false;
  std::size_t depth_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace

std::vector<std::string> write_scribble(const Analysed& input, Dialect dialect,
                                        std::string_view module, std::ostream& out) {
  return ScribblePrinter(input, dialect, out).print(module);
}

}  // namespace lc
