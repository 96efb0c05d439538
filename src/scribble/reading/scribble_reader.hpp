#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/syntax/limits.hpp"
#include "scribble/reading/format_1.hpp"
#include "scribble/reading/invitations.hpp"
#include "scribble/reading/library.hpp"
#include "scribble/reading/lowering.hpp"
#include "scribble/reading/unfolding.hpp"

namespace lc {

using scribble::Sites;

struct ScribbleOptions {
  std::optional<std::string> protocol{};
  std::vector<std::filesystem::path> import_paths{};
  /// Without it, the layout decides.
  std::optional<Writer> writer{};
  /// The most that a protocol may have as a tree.
  std::size_t most_interactions = kMaxInteractions;
  /// Auxiliary protocols count as if they were not.
  bool takes_auxiliaries = false;
  /// Lets files share their imports. It is made with the import paths, and then stands for them.
  std::shared_ptr<scribble::Library> library{};
};

/// What a file says besides the protocol, and what the user should know about how it was read.
struct Reading {
  std::vector<std::string> notes{};
  std::vector<scribble::Warning> warnings{};
  /// Of a `.lgt` text. Scribble has its modules in `origin`.
  std::size_t lgt_bytes = 0;
  /// Nothing for `.lgt`.
  std::optional<scribble::Origin> origin{};
  /// The protocol with invitations as messages, where its file says more of them than a call can.
  std::optional<scribble::Lowered> with_invitations{};
  /// A call by another role than the opener.
  std::optional<scribble::Warning> other_caller{};

  /// For a command that keeps or compares the details, and so need not warn that it drops them.
  void forget_dropped_details();
  Remarks remarks() const;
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

  /// Both fill in `reading`.
  Result<Analysed> tree(scribble::ProtocolId entry, Reading& reading);
  Result<Graph> graph(scribble::ProtocolId entry, Sites sites, Reading& reading);

 private:
  ScribbleFile(scribble::ModuleRef module, ScribbleOptions options);

  /// Throws Refusal.
  scribble::Lowered lower(scribble::ProtocolId entry, Sites sites, Reading& reading);

  scribble::ModuleRef module_;
  std::shared_ptr<scribble::Program> program_;
  ScribbleOptions options_;
  scribble::Likeness likeness_;
  std::vector<scribble::ProtocolId> standalone_;
};

/// The graph of any protocol of a program that was read before. Fills in `reading`.
Result<Graph> read_delegated(const std::shared_ptr<scribble::Program>& program,
                             scribble::ProtocolId protocol, Reading& reading);

/// Whether the module declares something, but no protocol that is not auxiliary, and
/// none that is called `unless_named`.
bool has_only_auxiliaries(const scribble::ModuleRef& module,
                          const std::optional<std::string>& unless_named);

}  // namespace lc
