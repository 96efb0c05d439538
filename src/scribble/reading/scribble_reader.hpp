#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "scribble/reading/format_1.hpp"
#include "scribble/reading/invitations.hpp"
#include "scribble/reading/library.hpp"
#include "scribble/reading/lowering.hpp"
#include "scribble/reading/options.hpp"
#include "scribble/reading/unfolding.hpp"

namespace lc {

/// What reading a protocol finds besides its graph or tree.
struct ScribbleFindings {
  std::vector<std::string> notes{};
  std::vector<scribble::Warning> warnings{};
  std::shared_ptr<const scribble::Origin> origin{};
  std::shared_ptr<const scribble::Lowered> with_invitations{};
  std::optional<scribble::Warning> other_caller{};
};

/// A parsed file in scribble-java's dialect, nuscr's, or that of the paper's Figure 2.
class ScribbleFile {
 public:
  /// Imports are looked for around `path`, which is empty for standard input.
  static Result<ScribbleFile> open(Source source, const std::filesystem::path& path,
                                   const ScribbleOptions& options);

  /// The protocols that are not auxiliary, in order.
  const std::vector<scribble::ProtocolId>& standalone() const { return standalone_; }
  /// The one that the options name; without a name, an error unless there is a standalone one.
  Result<std::optional<scribble::ProtocolId>> chosen() const;
  std::string name_of(scribble::ProtocolId protocol) const;
  /// Whether it declares more than one protocol and what our own directives call.
  std::optional<std::size_t> count_if_several() const;

  /// Both fill in `found`.
  Result<Analysed> tree(scribble::ProtocolId entry, ScribbleFindings& found);
  Result<Graph> graph(scribble::ProtocolId entry, Sites sites, ScribbleFindings& found);

 private:
  ScribbleFile(scribble::ModuleRef module, ScribbleOptions options);

  /// Throws Refusal.
  scribble::Lowered lower(scribble::ProtocolId entry, Sites sites, ScribbleFindings& found);

  scribble::ModuleRef module_;
  std::shared_ptr<scribble::Program> program_;
  ScribbleOptions options_;
  scribble::Likeness likeness_;
  std::vector<scribble::ProtocolId> standalone_;
};

/// The graph of any protocol of a program that was read before. Fills in `found`.
Result<Graph> read_delegated(const std::shared_ptr<scribble::Program>& program,
                             scribble::ProtocolId protocol, ScribbleFindings& found);

/// Whether the module declares something, but no protocol that is not auxiliary, and
/// none that is called `unless_named`.
bool has_only_auxiliaries(const scribble::ModuleRef& module,
                          const std::optional<std::string>& unless_named);

}  // namespace lc
