#pragma once

#include "base/text/source.hpp"
#include "harness/engine/test_plan.hpp"

namespace lc {

/// The header comment of a saved counterexample. The rest of the file is plain `.lgt`.
struct SavedHeader {
  std::string property;
  /// Picks the same sample of sites and roles as when the failure was found.
  std::uint64_t sample_seed = 0;
  Algorithm algorithm = Algorithm::Paper;
  const Mutant* mutant = nullptr;
  /// It was found in an external command, which the header names but nothing ever runs.
  bool external = false;
  Contract contract = Contract::WholeLgt;
  std::vector<MessagePattern> erase{};
  std::optional<std::uint64_t> steps{};

  /// Whether the two ask for the same check, whatever their samples.
  bool has_plan_of(const SavedHeader& other) const;
};

/// Nothing if the text has no such header; an error if it is damaged or from a later version.
Result<std::optional<SavedHeader>> read_saved_header(const Source& source);

/// Saves the original and the shrunk form of one counterexample under matching names.
class CaseSaver {
 public:
  /// `seed` and `options` are recorded for people to read.
  CaseSaver(std::filesystem::path folder, const TestPlan& plan, std::string_view property,
            std::uint64_t seed, std::uint64_t sample_seed, std::string_view options);
  Result<std::filesystem::path> save_original(const Protocol& input);
  Result<std::filesystem::path> save_shrunk(std::string_view text);

 private:
  Result<std::filesystem::path> save(std::string_view form, std::string_view text);

  std::filesystem::path folder_;
  std::string header_;
  std::string stem_;
};

/// A new folder for a run that was given none.
Result<std::filesystem::path> make_temporary_folder();

}  // namespace lc
