#include "cli/pictures.hpp"

#include <fmt/format.h>

#include "base/text/file_writing.hpp"
#include "core/lgt/lgt_reader.hpp"
#include "formats/writing/highlight.hpp"

namespace lc::cli {
namespace {

void highlight_stranding(Panel& panel, const Stranding& stranding) {
  const NamedTerms& protocol = panel.protocol->terms();
  DeclId decl = DeclId::Entry;
  while (protocol.name_of(decl) != stranding.declaration) ++decl;
  for (const Stranding::Case& each : stranding.cases) {
    const Run run = highlight_trace(panel, Semantics::Strict, each.trace, protocol.root(decl));
    panel.remarks.emplace(run.last, fmt::format("{} must\n{}", stranding.role, each.duty));
  }
}

}  // namespace

Result<void> draw_counterexample(const Counterexample& counterexample,
                                 const std::filesystem::path& file) {
  const Witness& witness = counterexample.failure.witness;
  const auto* const other_order = witness.find<Witness::OtherOrder>();
  const auto* const stranding = witness.find<Stranding>();
  const std::string& reached = counterexample.failure.reached;
  const bool projects = counterexample.failure.operation == Operation::LocalType;
  // What an implementation printed may not be a protocol, and is then left out.
  const std::array<std::pair<std::string, Result<Analysed>>, 3> sides = {
      {{"input", read_lgt(reached.empty() ? counterexample.input : reached)},
       {projects ? "local type of " + counterexample.failure.target : "output",
        read_lgt(counterexample.failure.output)},
       {"output in another order", read_lgt(other_order != nullptr ? other_order->output : "")}}};
  std::vector<Panel> panels;
  for (const auto& [title, protocol] : sides) {
    if (!protocol) continue;
    Panel& panel = panels.emplace_back(
        Panel{.protocol = &*protocol, .title = title, .marks_sites = !projects});
    if (const auto* const difference = witness.find<Witness::Difference>())
      highlight_difference(panel, difference->semantics, difference->trace);
    if (const auto* const lost = witness.find<LostOrder>()) {
      Trace trace = lost->trace;
      trace.push_back(lost->later.action);
      highlight_trace(panel, Semantics::Unfold, trace);
    }
    if (const auto* const missed = witness.find<Witness::MissedDuty>();
        missed != nullptr && panels.size() == 1) {
      const Run run = highlight_trace(panel, Semantics::Strict, missed->trace);
      panel.remarks.emplace(
          run.last, fmt::format("{} must\n{}", counterexample.failure.target, missed->duty));
    }
    if (stranding != nullptr && panels.size() == (projects ? 1 : 2))
      highlight_stranding(panel, *stranding);
  }
  std::string caption = fmt::format("{}: {}", counterexample.failure.property, witness.reason);
  if (stranding != nullptr)
    caption += fmt::format("\n{} cannot tell the two red traces apart", stranding->role);
  return write_file(file, [&](std::ostream& out) { write_dot(panels, caption, out); });
}

}  // namespace lc::cli
