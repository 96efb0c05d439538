#include "api/conversion.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "api/type_internals.hpp"
#include "base/support/enumerations.hpp"
#include "core/syntax/limits.hpp"

namespace lc {
namespace {

using lightcheck::Memo;
using lightcheck::Type;
using lightcheck::TypeInternals;

/// `finished` ends with the node's children, the first one last.
Type public_type(const Protocol& protocol, NodeId at, std::vector<Type>& finished) {
  const Vocabulary& names = protocol.names();
  const Node& node = protocol[at];
  const auto take_child = [&] {
    Type child = std::move(finished.back());
    finished.pop_back();
    return child;
  };
  switch (node.kind()) {
    case Kind::End: return Type::end();
    case Kind::Call: return Type::call(names.declarations[node.callee()]);
    case Kind::Variable: return Type::variable(names.variables[node.variable()]);
    case Kind::Rec: return Type::rec(names.variables[node.variable()], take_child());
    default: break;
  }
  std::vector<lightcheck::Branch> branches;
  branches.reserve(protocol.width(at));
  for (const NodeId branch : protocol.children(at)) {
    const Message message = protocol[branch].message();
    branches.push_back({names.labels[message.label], names.sorts[message.sort], take_child()});
  }
  return Type::interaction(names.roles[node.sender()], names.roles[node.receiver()],
                           std::move(branches));
}

Node flat_node(const Type& type, Vocabulary& names) {
  switch (type.kind()) {
    case Type::Kind::End: return Node::end();
    case Type::Kind::Call: return Node::call(names.declarations.intern(type.name()));
    case Type::Kind::Variable: return Node::variable_use(names.variables.intern(type.name()));
    case Type::Kind::Rec: return Node::rec(names.variables.intern(type.name()));
    case Type::Kind::Interaction: break;
  }
  const Role sender = names.roles.intern(type.sender());
  return Node::interaction(sender, names.roles.intern(type.receiver()));
}

/// Null unless the protocol is, name for name and body for body, one that has been converted.
std::shared_ptr<const Analysed> recall(const lightcheck::Protocol& protocol) {
  if (protocol.declarations.empty()) throw std::invalid_argument("a protocol needs a declaration");
  const std::shared_ptr<const Memo> memo = TypeInternals::memo(protocol.declarations.front().body);
  if (!memo || memo->bodies.size() != protocol.declarations.size()) return nullptr;
  for (std::size_t k = 0; k < memo->bodies.size(); ++k) {
    const std::weak_ptr<const void> body = TypeInternals::identity(protocol.declarations[k].body);
    if (body.owner_before(memo->bodies[k]) || memo->bodies[k].owner_before(body) ||
        protocol.declarations[k].name != memo->flat.protocol().name_of(id_at<DeclId>(k)))
      return nullptr;
  }
  return {memo, &memo->flat};
}

std::shared_ptr<const Analysed> remember(const lightcheck::Protocol& protocol, Analysed flat) {
  const auto memo = std::make_shared<Memo>(Memo{std::move(flat), {}});
  for (const lightcheck::Declaration& decl : protocol.declarations)
    memo->bodies.push_back(TypeInternals::identity(decl.body));
  TypeInternals::set_memo(protocol.declarations.front().body, memo);
  return {memo, &memo->flat};
}

}  // namespace

Type to_public(const Protocol& protocol, NodeId root) {
  std::vector<Type> finished;
  for (NodeId at = protocol.end_of(root); at != root;) {
    Type type = public_type(protocol, --at, finished);
    finished.push_back(std::move(type));
  }
  return finished.back();
}

lightcheck::Protocol to_public(Analysed protocol) {
  const Protocol& flat = protocol.protocol();
  lightcheck::Protocol result;
  for (const DeclId decl : flat.declarations().ids())
    result.declarations.push_back({flat.name_of(decl), to_public(flat, flat.root(decl))});
  remember(result, std::move(protocol));
  return result;
}

Protocol from_public(const lightcheck::Protocol& protocol) {
  if (const std::shared_ptr<const Analysed> known = recall(protocol)) return known->protocol();
  const auto names = std::make_shared<Vocabulary>();
  Protocol flat;
  flat.reset(names);
  PreorderWriter writer;
  for (const lightcheck::Declaration& decl : protocol.declarations) {
    flat.declare(names->declarations.intern(decl.name));
    std::vector<std::pair<Type, Message>> unwritten{{decl.body, {}}};
    while (!unwritten.empty()) {
      const auto [type, incoming] = std::move(unwritten.back());
      unwritten.pop_back();
      // Otherwise a protocol that is grown from its earlier selves would hold a memo for each.
      TypeInternals::set_memo(type, nullptr);
      const std::size_t mark = unwritten.size();
      if (type.kind() == Type::Kind::Rec) unwritten.emplace_back(type.body(), Message());
      for (auto branch = type.branches().rbegin(); branch != type.branches().rend(); ++branch) {
        unwritten.emplace_back(branch->next, Message{names->labels.intern(branch->label),
                                                     names->sorts.intern(branch->sort)});
      }
      writer.add(flat, flat_node(type, *names).after(incoming),
                 static_cast<std::uint32_t>(unwritten.size() - mark));
      if (flat.node_count() > kMaxNodes || names->roles.size() > kMaxRoles) {
        throw std::invalid_argument("the protocol is past the limit on nodes or roles");
      }
    }
  }
  return flat;
}

std::shared_ptr<const Analysed> analysed_from_public(const lightcheck::Protocol& protocol) {
  if (std::shared_ptr<const Analysed> known = recall(protocol)) return known;
  Analysed result;
  result.edit() = from_public(protocol);
  if (!result.analyse())
    throw std::invalid_argument(describe(result.defects().front(), result.protocol()));
  return remember(protocol, std::move(result));
}

GeneratorOptions from_public(const lightcheck::GeneratorOptions& options) {
  const auto percent = [](std::string_view name, std::optional<double> share) {
    require_within(name, share.value_or(0), 0, 1);
    return share ? std::optional(static_cast<std::uint32_t>(std::lround(*share * 100)))
                 : std::nullopt;
  };
  require_within("size", options.size, 1, kMaxInteractions);
  if (options.roles != 0) require_within("roles", options.roles, 2, kMaxGeneratedRoles);
  GeneratorOptions ours{.size = options.size,
                        .exact_size = options.exact_size,
                        .signal_percent = percent("signals", options.signals),
                        .projectable = options.projectable || options.dismissals,
                        .favours_dismissals = options.dismissals,
                        .hunts = true,
                        .plain_names = options.plain_names,
                        .may_exceed_size = options.may_exceed_size};
  ours.shares = {{percent("choices", options.choices), percent("loops", options.loops),
                  percent("calls", options.calls), percent("call_offs", options.call_offs)}};
  if (options.roles != 0) ours.roles = options.roles;
  using Public = lightcheck::GeneratorOptions::Shape;
  static_assert(have_one_position(Public::Bushy, Shape::Bushy) &&
                have_one_position(Public::Deep, Shape::Deep) &&
                have_one_position(Public::Comb, Shape::Comb));
  if (options.shape) ours.shape = id_at<Shape>(ordinal(*options.shape));
  return ours;
}

void require_within(std::string_view option, double value, double least, double most) {
  if (value >= least && value <= most) return;
  throw std::invalid_argument(
      fmt::format("{} is {}, and must be from {} to {}", option, value, least, most));
}

}  // namespace lc
