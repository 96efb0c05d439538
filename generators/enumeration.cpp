#include "generators/enumeration.hpp"

#include <fmt/format.h>

#include <utility>

#include "generators/names.hpp"
#include "generators/skeletons.hpp"

namespace lc {
namespace {

constexpr std::size_t kMostSkeletons = 200'000;
constexpr std::size_t kMostTableCells = 50'000'000;
constexpr double kMostProtocols = 1e15;

}  // namespace

Result<Enumeration> Enumeration::within(const EnumerationBounds& bounds) {
  Enumeration all;
  all.bounds_ = bounds;
  const std::shared_ptr<const Vocabulary> names = generated_vocabulary(bounds.roles);
  for (std::uint32_t size = 0; size <= bounds.size; ++size) {
    const std::uint64_t before = all.count_;
    auto skeletons =
        all_skeletons({size, std::min(bounds.width, bounds.labels), bounds.jumps, bounds.no_calls},
                      names, kMostSkeletons - all.families_.size());
    if (!skeletons || !std::ranges::all_of(*skeletons, [&](Protocol& skeleton) {
          return all.add_family(std::move(skeleton));
        })) {
      return bad_input(
          fmt::format("too many protocols of size {} to enumerate ({} are smaller); "
                      "lower --size or another bound",
                      size, before));
    }
    all.count_by_size_.push_back(all.count_ - before);
  }
  return all;
}

bool Enumeration::add_family(Protocol skeleton) {
  Family family{std::move(skeleton), count_};
  Constraints roles;
  Constraints labels;
  for (NodeId at = NodeId::First; at < family.skeleton.limit(); ++at) {
    if (!family.skeleton[at].is(Kind::Interaction)) continue;
    family.interactions.push_back(at);
    roles.emplace_back();
    roles.push_back({roles.size() - 1});
    std::vector<std::size_t> siblings;
    for (const NodeId branch : family.skeleton.children(at)) {
      labels.push_back(siblings);
      siblings.push_back(family.branches.size());
      family.branches.push_back(branch);
    }
  }
  family.roles = namings(roles, bounds_.roles);
  family.labels = namings(labels, bounds_.labels);
  if (!family.roles || !family.labels) return false;

  // Exact, since it is kept below 2^53.
  auto members = static_cast<double>(family.roles->rows * family.labels->rows);
  for (std::size_t i = 0; i < family.branches.size(); ++i) members *= bounds_.sorts;
  if (static_cast<double>(count_) + members > kMostProtocols) return false;
  count_ += static_cast<std::uint64_t>(members);
  families_.push_back(std::move(family));
  return true;
}

// Restricted growth: a position takes a name that is already in use, or the very next one. That
// picks exactly one naming from each renaming class.
std::shared_ptr<const Enumeration::Table> Enumeration::namings(const Constraints& constraints,
                                                               std::uint32_t names) {
  std::shared_ptr<const Table>& known = tables_[{constraints, names}];
  if (known) return known;
  Table table;
  for (std::size_t position = 0; position < constraints.size(); ++position) {
    Table longer{0, {}};
    for (std::size_t k = 0; k < table.rows; ++k) {
      const auto row = std::span(table.cells).subspan(k * position, position);
      const std::uint32_t in_use = row.empty() ? 0U : std::ranges::max(row) + 1U;
      for (std::uint32_t name = 0; name < std::min(names, in_use + 1); ++name) {
        if (std::ranges::any_of(constraints[position],
                                [&](std::size_t other) { return row[other] == name; })) {
          continue;
        }
        longer.cells.insert(longer.cells.end(), row.begin(), row.end());
        longer.cells.push_back(static_cast<std::uint8_t>(name));
        ++longer.rows;
      }
      if (table_cells_ + longer.cells.size() > kMostTableCells) return nullptr;
    }
    table = std::move(longer);
  }
  table_cells_ += table.cells.size();
  return known = std::make_shared<const Table>(std::move(table));
}

void Enumeration::build(std::uint64_t number, Protocol& output) const {
  const Family& family =
      *(std::ranges::upper_bound(families_, number, {}, &Family::first_number) - 1);
  number -= family.first_number;
  const auto next_digit = [&](std::uint64_t radix) {
    return std::exchange(number, number / radix) % radix;
  };
  output.reset(family.skeleton.shared_names());
  for (const Declaration& decl : family.skeleton.declarations()) {
    output.declare(decl.name);
    output.append_subterm(family.skeleton, decl.root, {});
  }

  const std::uint8_t* role =
      family.roles->cells.data() + next_digit(family.roles->rows) * 2 * family.interactions.size();
  for (const NodeId interaction : family.interactions) {
    output.replace(interaction, Node::interaction(Role{role[0]}, Role{role[1]}));
    role += 2;
  }
  const std::uint8_t* label =
      family.labels->cells.data() + next_digit(family.labels->rows) * family.branches.size();
  for (const NodeId branch : family.branches) {
    output.replace(branch, output[branch].after(
                               {Label{*label++},
                                id_at<Sort>(static_cast<std::size_t>(next_digit(bounds_.sorts)))}));
  }
}

}  // namespace lc
