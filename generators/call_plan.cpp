#include "generators/call_plan.hpp"

#include <algorithm>
#include <utility>

namespace lc {
namespace {

constexpr std::array<const char*, 4> kOrdinaryNames = {"sub", "next", "l01", "l1'"};

// Mostly names like l2, which a careless choice of fresh names would take again.
DeclName draw_name(const IdMap<DeclId, CallPlan::Entry>& taken, Random& random) {
  for (;;) {
    const DeclName name = random.chance(70) ? DeclNameTable::numbered(random.between(1, 5))
                                            : DeclName{random.between(1, kOrdinaryNames.size())};
    if (std::ranges::find(taken, name, &CallPlan::Entry::name) == taken.end()) return name;
  }
}

}  // namespace

void CallPlan::add_names(Vocabulary& names) {
  for (const char* const name : kOrdinaryNames) names.declarations.intern(name);
}

void CallPlan::draw(const Policy& policy, Random& random) {
  entries_.assign(1, {DeclName::Main, policy.size});
  callable_ = first_looping_ = 1;
  // The stated distribution cuts its declarations out afterwards.
  if (policy.shares || policy.no_calls) return;
  const std::uint32_t count =
      std::min(policy.size, random.one_of({1U, 1U, 1U, 2U, 2U, 3U, 3U, 4U, 5U}));
  callable_ = count > 1 && random.chance(20) ? count - 1 : count;
  first_looping_ = !policy.is_large() && random.chance(5) ? 0 : random.between(1, callable_);

  for (std::uint32_t i = 1; i < count; ++i) {
    const std::uint32_t small = std::clamp(policy.size / 50, 1U, 20U);
    const std::uint32_t most =
        policy.is_large() && i >= first_looping_ ? small : policy.size / (count + 1);
    entries_.push_back({draw_name(entries_, random), random.between(1, std::max(most, 1U))});
    entries_[DeclId::Entry].budget -= entries_.back().budget;
  }
}

void CallPlan::begin(DeclId decl) {
  current_ = ordinal(decl);
  owes_call_ = current_ + 1 < first_looping_;
}

std::optional<DeclId> CallPlan::draw_callee(const Policy& policy, bool inside_rec, Random& random) {
  if (std::exchange(owes_call_, false)) return DeclId{current_ + 1};
  const std::uint32_t first = inside_rec ? first_looping_ : std::min(current_ + 1, first_looping_);
  if (first >= callable_ || !random.chance(policy.call)) return std::nullopt;
  return DeclId{random.between(first, callable_ - 1)};
}

}  // namespace lc
