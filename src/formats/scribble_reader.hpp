#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "formats/scribble/origin.hpp"
#include "formats/scribble_details.hpp"
#include "formats/source.hpp"
#include "syntax/analysed.hpp"

namespace lc {

inline constexpr std::size_t kLargestTreeWithoutSharing = 20'000;

struct ScribbleOptions {
  std::optional<std::string> protocol;
  std::vector<std::filesystem::path> import_paths;
  /// Without `protocol`: take the first that is not auxiliary, and not each of them.
  bool first_only = false;
  /// Past this many interactions, and well past the size of its text, a protocol comes in the
  /// shared form. Without it, the protocol is a tree or is refused.
  std::optional<std::size_t> shares_past{};
};

/// A protocol, and what the user should know about how it was read.
struct Loaded {
  Analysed protocol;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  /// Nothing for `.lgt`.
  std::optional<scribble::Origin> origin{};
  /// Of the text that was read, imports included.
  std::size_t bytes = 0;
  /// The protocol with invitations as messages, where its file says more of them than a call can.
  std::optional<Analysed> with_invitations{};
  /// With its place, a call by another role than the opener; empty if there is none.
  std::string other_caller{};

  /// The one whose projections are those of the file.
  const Analysed& for_projection() const { return with_invitations ? *with_invitations : protocol; }
};

/// `name` is empty unless the protocol is one of several.
using LoadedVisitor = std::function<void(const std::string& name, Result<Loaded> loaded)>;

/// Reads scribble-java's dialect, nuscr's, and that of the paper's Figure 2. Imports are looked
/// for around `path`, which is empty for standard input. `visit` is called at least once.
void read_each_scribble(Source source, const std::filesystem::path& path,
                        const ScribbleOptions& options, const LoadedVisitor& visit);

/// The same, for one protocol.
Result<Loaded> read_scribble(Source source, const std::filesystem::path& path = {},
                             ScribbleOptions options = {});

}  // namespace lc
