#pragma once

#include "harness/engine/run_result.hpp"

namespace lc {

struct JunitCase {
  /// An inconclusive check is an error, not a skip: CI shows a skip as green.
  enum class Status : std::uint8_t { Passed, Failure, Error };
  std::string name;
  double seconds = 0;
  Status status = Status::Passed;
  std::string type{};
  std::string message{};
  /// For a case that passed, its output.
  std::string details{};
};

std::string junit_report(std::string_view command, std::span<const JunitCase> cases);

/// One test case for each file.
std::string junit_report(const FilesResult& result);
/// One test case for the whole run.
std::string junit_report(const SearchResult& result);

}  // namespace lc
