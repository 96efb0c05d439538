#pragma once

#include <condition_variable>
#include <mutex>

#include "formats/loading/folders.hpp"
#include "harness/engine/findings.hpp"
#include "harness/runs/run_description.hpp"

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
  std::vector<MessagePattern> keep{};
  /// Set if the command under test is to be asked as a header says that its own was.
  std::function<Implementation(Contract)> command_under{};
};

/// One protocol of a file, ready to be checked.
struct FileCase {
  /// What is known before it is checked.
  FileResult result;
  /// Notes and warnings for the user.
  std::vector<std::string> messages{};
  /// Nothing if it cannot be checked, and `result` then says why.
  std::optional<Analysed> input{};
  std::shared_ptr<const TestPlan> plan{};
  Provenance provenance{};
  /// A mistake in the options, which no other file would escape.
  std::optional<Error> usage_error{};
};

/// Reads the files of a run, for several threads. Files share their imports, their plans and the
/// search for patterns, so that part of the reading is done in the order of the files.
class CaseReader {
 public:
  /// The arguments must outlive the reader.
  CaseReader(const std::vector<InputFile>& files, const VerifyOptions& options, Audience audience);

  /// The last few cases of the file, and at least one. Any before those go to `take` at once, so
  /// that they are not all in memory. Each earlier file must have been asked for, or be about to
  /// be.
  std::vector<FileCase> read(std::size_t number, const std::function<void(FileCase)>& take);
  Result<void> check_all_matched() const { return marker_.check_all_matched(); }

 private:
  class Turn;

  Result<ProtocolFile> open(const InputFile& file, Turn& turn, FileCase& blank);
  Result<void> choose_plan(const SavedHeader& header, FileCase& blank);
  Result<void> prepare(const std::filesystem::path& path, Analysed input, FileCase& next);

  const std::vector<InputFile>& files_;
  const VerifyOptions& options_;
  Audience audience_;
  Marker marker_;
  std::shared_ptr<const TestPlan> usual_plan_;
  /// The last header, its plan, and why that cannot show the counterexample to be mended, if so.
  std::optional<SavedHeader> saved_header_;
  std::pair<std::shared_ptr<const TestPlan>, std::string> saved_plan_;

  std::mutex mutex_;
  std::condition_variable turn_passed_;
  std::size_t turn_ = 0;
};

}  // namespace lc
