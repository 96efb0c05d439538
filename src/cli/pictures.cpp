#include "cli/pictures.hpp"

#include <fmt/core.h>

#include "formats/files.hpp"
#include "formats/lgt_reader.hpp"
#include "formats/lts/highlight.hpp"

namespace lc::cli {
namespace {

void highlight_stranding(Panel& panel, const Stranding& stranding) {
  const Protocol& protocol = panel.protocol->protocol();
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
  // What an implementation printed may not be a protocol, and is then left out.
  const std::array<std::pair<const char*, Result<Analysed>>, 3> sides = {
      {{"input", read_lgt(counterexample.input)},
       {"output", read_lgt(counterexample.failure.output)},
       {"output in another order",
        read_lgt(witness.other_order ? witness.other_order->output : "")}}};
  std::vector<Panel> panels;
  for (const auto& [title, protocol] : sides) {
    if (!protocol) continue;
    Panel& panel = panels.emplace_back(Panel{&*protocol, title});
    if (witness.difference)
      highlight_difference(panel, witness.difference->semantics, witness.difference->trace);
    if (witness.stranding && panels.size() == 2) highlight_stranding(panel, *witness.stranding);
  }
  std::string caption =
      fmt::format("{}: {}", name_of(counterexample.failure.property), witness.reason);
  if (witness.stranding)
    caption += fmt::format("\n{} cannot tell the two red traces apart", witness.stranding->role);
  return write_file(file, [&](std::ostream& out) { write_dot(panels, caption, out); });
}

}  // namespace lc::cli
