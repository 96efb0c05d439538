#pragma once

#include <vector>

#include "campaign/engine/findings.hpp"
#include "campaign/engine/run_result.hpp"
#include "formats/folders.hpp"
#include "formats/load.hpp"
#include "syntax/marker.hpp"

namespace lc {

struct VerifyOptions {
  /// What to do with the header of a saved counterexample.
  enum class Headers : std::uint8_t {
    Ignore,
    /// Take its property, unless the plan has chosen some.
    TakeProperty,
    /// Also take its algorithm and mutant. A command in the plan stays the subject, and only takes
    /// the algorithm that a saved command was held to.
    TakePropertyAndSubject
  };
  TestPlan plan;
  LoadOptions load{};
  Headers headers = Headers::Ignore;
  /// Picks the samples. Without it, a header's is taken.
  std::optional<std::uint64_t> seed{};
  bool shrinks = true;
  std::optional<std::filesystem::path> folder{};
  Observer observer{};
  std::vector<MessagePattern> keep{};
};

/// Of one protocol, which is nearly always all that its file holds.
struct FileResult {
  std::string file;
  /// Empty unless the file has several.
  std::string protocol{};
  /// Set if it could not be read; then nothing else is.
  std::optional<Error> error{};
  std::vector<std::string> properties{};
  std::size_t size = 0;
  std::size_t sites = 0;
  /// Why it proves nothing, if so.
  std::string doubt{};
  std::string remark{};
  std::vector<Counterexample> counterexamples{};
  double seconds = 0;

  /// The file, with the protocol if it has several.
  std::string name() const { return protocol.empty() ? file : file + ", protocol " + protocol; }

  Verdict verdict() const;
};

struct Verification {
  std::vector<FileResult> files;
  Statistics statistics;
  std::optional<Error> save_error;

  /// A file that could not be read makes it inconclusive.
  Verdict verdict() const;
  std::size_t bad_files() const;
  std::vector<Counterexample> counterexamples() const;
};

/// Checks each file, and goes on past a bad one.
Result<Verification> verify_files(const std::vector<InputFile>& files,
                                  const VerifyOptions& options);

}  // namespace lc
