#include "formats/loading/loaded.hpp"

#include "scribble/reading/scribble_reader.hpp"

namespace lc {

FileInfo FileInfo::of(ScribbleFindings found) {
  return {.notes = std::move(found.notes),
          .warnings = std::move(found.warnings),
          .origin = std::move(found.origin),
          .with_invitations = std::move(found.with_invitations),
          .other_caller = std::move(found.other_caller)};
}

const Graph* FileInfo::graph_with_invitations() const {
  return with_invitations ? &with_invitations->graph : nullptr;
}

void FileInfo::forget_dropped_details() {
  std::erase_if(warnings, [](const scribble::Warning& warning) {
    return warning.kind == scribble::Warning::Kind::Dropped ||
           warning.kind == scribble::Warning::Kind::ReliableIgnored;
  });
}

Remarks FileInfo::remarks() const {
  Remarks worded{notes};
  for (const scribble::Warning& warning : warnings) worded.warnings.push_back(describe(warning));
  return worded;
}

Place Places::of_branch(NodeId child) const {
  return origin != nullptr ? origin->place_of_branch(child) : lgt->of_branch(child);
}

Place Places::of_call(NodeId call) const {
  return origin != nullptr ? origin->place_of_state(call) : lgt->of_node(call);
}

Place Places::of_heading() const {
  return origin != nullptr ? origin->place_of_heading() : lgt->of_node(NodeId::First);
}

Places LoadedGraph::places_for_projection() const {
  return with_invitations ? Places{&with_invitations->origin} : places();
}

}  // namespace lc
