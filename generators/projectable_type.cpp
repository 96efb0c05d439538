#include "generators/projectable_type.hpp"

#include <utility>

#include "generators/names.hpp"

namespace lc {
namespace {

// Roles leave only near the leaves, or a large protocol would soon be down to two.
bool is_near_leaves(const Policy& policy, std::uint32_t budget) {
  return budget <= std::max(40U, 2 * policy.roles);
}

}  // namespace

void ProjectableTypeBuilder::begin_case(const CaseBuilder& builder) {
  openers_.assign(builder.plan.declarations().size(), Role::None);
}

void ProjectableTypeBuilder::build(CaseBuilder& builder, DeclId decl) {
  hole_ = {};
  hole_.budget = builder.plan.declarations()[decl].budget;
  for (std::size_t role = 0; role < builder.policy.roles; ++role)
    hole_.informed.push_back(id_at<Role>(role));
  if (const auto& shares = builder.policy.shares) {
    hole_.quota = {draw_share_of(hole_.budget, (*shares)[Share::Choices], builder.random),
                   draw_share_of(hole_.budget, (*shares)[Share::Loops], builder.random)};
  }
  if (openers_[decl] == Role::None)
    openers_[decl] = id_at<Role>(builder.random.below(builder.policy.roles));
  add_next(builder, openers_[decl]);
  for (;;) {
    while (hole_.budget > 0) add_next(builder, Role::None);
    add_leaf(builder);
    if (pending_ == 0) return;
    std::swap(hole_, holes_[--pending_]);
  }
}

void ProjectableTypeBuilder::add_next(CaseBuilder& builder, Role sender) {
  if (!hole_.script.empty()) {
    const Line line = hole_.script.back();
    hole_.script.pop_back();
    add_single(builder, line);
    return;
  }
  if (!hole_.waiting.empty() &&
      (hole_.budget == hole_.owed() || !builder.random.chance(builder.policy.told_late))) {
    tell_next(builder);
    return;
  }
  const bool is_stated = builder.policy.shares.has_value();
  const bool is_owed_choice =
      is_stated && starts_with_choice(part(), builder.policy.shape, builder.random);
  if (is_stated && sender == Role::None && !hole_.inside_rec)
    builder.places_to_cut.push_back(builder.output->limit());
  if (is_stated ? !hole_.inside_rec && starts_with_rec(part(), is_owed_choice)
                : hole_.waiting.empty() && builder.draw_rec(hole_.budget)) {
    const std::uint32_t variable = builder.random.below(builder.policy.variables);
    builder.add(Node::rec(Variable{variable}), std::exchange(hole_.incoming, {}), 1);
    hole_.variables |= 1U << variable;
    hole_.inside_rec = true;
  }
  const Node node = draw_pair(builder, sender);
  const bool opens_with_choice = builder.policy.to_outsider > 0 && sender != Role::None;
  const bool is_choice =
      is_stated ? is_owed_choice : opens_with_choice || builder.draw_choice(hole_.on_spine);
  if (is_choice && add_choice(builder, node)) return;
  add_single(builder, {node,
                       {Label{builder.random.below(builder.policy.labels)},
                        draw_sort(builder.policy.signal, builder.random)},
                       builder.groups++});
}

Part ProjectableTypeBuilder::part() const {
  return {hole_.budget, hole_.quota, static_cast<std::uint32_t>(hole_.informed.size() - 2)};
}

Node ProjectableTypeBuilder::draw_pair(CaseBuilder& builder, Role sender) const {
  const std::vector<Role>& informed = hole_.informed;
  if (sender == Role::None) sender = informed[builder.random.below(informed.size())];
  const Role receiver = informed[builder.random.below(informed.size() - 1)];
  return Node::interaction(sender, receiver == sender ? informed.back() : receiver);
}

void ProjectableTypeBuilder::add_single(CaseBuilder& builder, Line line) {
  builder.add_single(line.interaction, std::exchange(hole_.incoming, line.message), line.group);
  --hole_.budget;
}

void ProjectableTypeBuilder::add_leaf(CaseBuilder& builder) {
  Node leaf = Node::end();
  if (hole_.variables != 0 && builder.random.chance(builder.policy.jump)) {
    leaf = Node::variable_use(builder.draw_variable(hole_.variables));
  } else if (const auto callee =
                 builder.plan.draw_callee(builder.policy, hole_.inside_rec, builder.random)) {
    Role& opener = openers_[*callee];
    if (opener == Role::None) opener = hole_.informed[builder.random.below(hole_.informed.size())];
    if (std::ranges::find(hole_.informed, opener) != hole_.informed.end()) {
      leaf = Node::call(builder.plan.declarations()[*callee].name);
    }
  }
  builder.add(leaf, hole_.incoming, 0);
}

void ProjectableTypeBuilder::tell_next(CaseBuilder& builder) {
  std::vector<Waiting>& waiting = hole_.waiting;
  // The order of telling may differ between branches.
  if (waiting.size() > 1 && waiting.end()[-2].teller != waiting.back().role &&
      builder.random.chance(builder.policy.told_in_other_order)) {
    std::swap(waiting.end()[-2], waiting.back());
  }
  const Waiting told = waiting.back();
  waiting.pop_back();
  const bool dismissed = is_near_leaves(builder.policy, hole_.budget) &&
                         builder.random.chance(builder.policy.dismissed) &&
                         std::ranges::find(waiting, told.role, &Waiting::teller) == waiting.end();
  add_single(builder, {Node::interaction(told.teller, told.role),
                       {Label{told.path}, draw_sort(builder.policy.signal, builder.random)},
                       builder.groups++});
  if (told.is_called_off) {
    // It stays the signal that it is made here.
    builder.singles.pop_back();
    hole_.incoming.sort = Sort::Unit;
    ++builder.call_offs;
  }
  if (dismissed || told.is_called_off) {
    hole_.variables = 0;
  } else {
    hole_.informed.push_back(told.role);
  }
}

// Goes on in the first branch, and leaves the others as holes.
bool ProjectableTypeBuilder::add_choice(CaseBuilder& builder, Node node) {
  const Policy& policy = builder.policy;
  const std::uint32_t width = draw_width(policy, builder.random);
  const std::size_t per_branch = (hole_.budget - 1) / width;
  const std::size_t to_tell = hole_.waiting.size() + hole_.informed.size() - 2;
  const bool may_leave =
      !policy.shares && hole_.waiting.empty() && is_near_leaves(policy, hole_.budget);
  const bool labels_suffice = std::ranges::all_of(hole_.waiting, [&](const Waiting& waiting) {
    return waiting.paths * width <= kGeneratedLabels;
  });
  if (!labels_suffice || (to_tell > per_branch && !(may_leave && builder.random.chance(30))))
    return false;

  const Part whole = part();
  write_script(builder,
               per_branch - hole_.waiting.size() - (may_leave ? 0 : hole_.informed.size() - 2));
  make_bystanders_wait(builder, node, may_leave, per_branch - hole_.script.size());
  const auto owed = static_cast<std::uint32_t>(hole_.owed());
  std::array<std::uint32_t, kMaxWidth> shares{};
  const std::uint32_t spine = policy.shares ? builder.random.below(width)
                                            : share_budget(policy, hole_.budget - 1 - width * owed,
                                                           {shares.data(), width}, builder.random);
  const std::uint32_t first_label = builder.random.below(policy.labels);
  builder.add_choice(node, hole_.incoming, width);

  holes_.resize(std::max<std::size_t>(holes_.size(), pending_ + width));
  for (std::uint32_t branch = width; branch-- > 0;) {
    Hole& next = holes_[pending_++];
    next = hole_;
    next.budget = owed + shares[branch];
    next.incoming = {Label{(first_label + branch) % policy.labels},
                     draw_sort(policy.unit_branch, builder.random)};
    next.on_spine = branch == spine;
    for (Waiting& waiting : next.waiting) {
      waiting.path = static_cast<std::uint8_t>(waiting.path + branch * waiting.paths);
      waiting.paths = static_cast<std::uint8_t>(waiting.paths * width);
    }
  }
  if (policy.shares)
    follow_quotas(builder, split_at_choice(whole, policy.shape, builder.random), spine);
  std::swap(hole_, holes_[--pending_]);
  return true;
}

// The last two holes are the branches, the first one last.
void ProjectableTypeBuilder::follow_quotas(CaseBuilder& builder, const std::array<Part, 2>& parts,
                                           std::uint32_t spine) {
  Hole& side = holes_[pending_ - 2 + spine];
  Hole& main = holes_[pending_ - 1 - spine];
  side.budget += parts[0].size;
  side.quota = parts[0].quota;
  side.variables = 0;
  main.budget += parts[1].size;
  main.quota = parts[1].quota;
  for (std::size_t k = 0; k < side.waiting.size(); ++k) {
    const std::uint32_t times =
        draw_share_of(2, builder.policy.shares.value()[Share::CallOffs], builder.random);
    side.waiting[k].is_called_off = times > 0;
    main.waiting[k].is_called_off = times > 1;
  }
}

void ProjectableTypeBuilder::write_script(CaseBuilder& builder, std::size_t room) {
  while (hole_.informed.size() > 2 && hole_.script.size() < room &&
         builder.random.chance(builder.policy.act_alike)) {
    const Node node = draw_pair(builder, Role::None);
    hole_.script.push_back({node,
                            {Label{builder.random.below(builder.policy.labels)},
                             draw_sort(builder.policy.signal, builder.random)},
                            builder.groups++});
  }
}

void ProjectableTypeBuilder::make_bystanders_wait(CaseBuilder& builder, Node node, bool may_leave,
                                                  std::size_t room) {
  const auto before = static_cast<std::ptrdiff_t>(hole_.waiting.size());
  Role last_told = node.receiver();
  for (const Role role : hole_.informed) {
    if (node.involves(role)) continue;
    if (may_leave &&
        (hole_.waiting.size() == room || builder.random.chance(builder.policy.never_told))) {
      hole_.variables = 0;
      continue;
    }
    const Role direct = builder.random.one_of({node.sender(), node.receiver()});
    hole_.waiting.push_back(
        {role, builder.random.chance(builder.policy.told_by_chain) ? last_told : direct, 0, 1});
    last_told = role;
  }
  std::reverse(hole_.waiting.begin() + before, hole_.waiting.end());
  hole_.informed = {node.sender(), node.receiver()};
}

}  // namespace lc
