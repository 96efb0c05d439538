#include "generators/any_type.hpp"

#include <utility>

namespace lc {
namespace {

Role other_role(Role taken, CaseBuilder& builder) {
  const std::uint32_t drawn = builder.random.below(builder.policy.roles - 1);
  return id_at<Role>(drawn < ordinal(taken) ? drawn : drawn + 1);
}

}  // namespace

void AnyTypeBuilder::build(CaseBuilder& builder, std::uint32_t budget) {
  holes_.assign(1, {budget});
  while (!holes_.empty()) {
    Hole hole = holes_.back();
    holes_.pop_back();
    std::uint32_t guarded = hole.variables;
    // A rec around a leaf is legal but says little, so it is rare.
    while ((hole.budget > 0 || builder.random.chance(10)) && builder.draw_rec(hole.budget)) {
      const std::uint32_t variable = builder.random.below(builder.policy.variables);
      builder.add(Node::rec(Variable{variable}), std::exchange(hole.incoming, {}), 1);
      hole.variables |= 1U << variable;
      guarded &= ~(1U << variable);
    }
    if (hole.budget == 0) {
      add_leaf(builder, hole, guarded);
    } else {
      add_interaction(builder, hole);
    }
  }
}

void AnyTypeBuilder::add_leaf(CaseBuilder& builder, const Hole& hole, std::uint32_t guarded) {
  Node leaf = Node::end();
  if (guarded != 0 && builder.random.chance(builder.policy.jump)) {
    leaf = Node::variable_use(builder.draw_variable(guarded));
  } else if (const auto callee =
                 builder.plan.draw_callee(builder.policy, hole.variables != 0, builder.random)) {
    leaf = Node::call(builder.plan.declarations()[*callee].name);
  }
  builder.add(leaf, hole.incoming, 0);
}

void AnyTypeBuilder::add_interaction(CaseBuilder& builder, const Hole& hole) {
  const Policy& policy = builder.policy;
  Random& random = builder.random;
  const bool continues_run = hole.after_signal && random.chance(policy.signal_run);
  Role sender = id_at<Role>(random.below(policy.roles));
  if (continues_run) {
    sender = other_role(hole.previous.receiver(), builder);
  } else if (hole.previous.is(Kind::Interaction) && random.chance(policy.reply)) {
    sender = random.one_of({hole.previous.sender(), hole.previous.receiver()});
  }
  Node node = Node::interaction(
      sender, continues_run ? hole.previous.receiver() : other_role(sender, builder));
  const bool opens_with_choice = policy.to_outsider > 0 && !hole.previous.is(Kind::Interaction);
  const Role outsider = id_at<Role>(policy.roles - 1);
  if (opens_with_choice && node.involves(outsider)) node = Node::interaction(Role{0}, Role{1});
  if (policy.to_outsider > 0 && !opens_with_choice && random.chance(policy.to_outsider))
    node = Node::interaction(sender == outsider ? Role{0} : sender, outsider);

  if (continues_run || !(opens_with_choice || builder.draw_choice(hole.on_spine))) {
    const Label label{random.below(policy.labels)};
    const Sort sort = continues_run ? Sort::Unit : draw_sort(policy.signal, random);
    builder.add_single(node, hole.incoming, builder.groups++);
    holes_.push_back(
        {hole.budget - 1, {label, sort}, hole.variables, node, sort == Sort::Unit, hole.on_spine});
    return;
  }
  const std::uint32_t width = draw_width(policy, random);
  std::array<std::uint32_t, kMaxWidth> shares{};
  const std::uint32_t spine = share_budget(policy, hole.budget - 1, {shares.data(), width}, random);
  const std::uint32_t first_label = random.below(policy.labels);
  builder.add_choice(node, hole.incoming, width);
  for (std::uint32_t branch = width; branch-- > 0;) {
    const Message message{Label{(first_label + branch) % policy.labels},
                          draw_sort(policy.unit_branch, random)};
    holes_.push_back({shares[branch], message, hole.variables, node, false, branch == spine});
  }
}

}  // namespace lc
