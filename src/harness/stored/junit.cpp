#include "harness/stored/junit.hpp"

#include <fmt/format.h>

#include "base/text/encoding.hpp"
#include "harness/checker/counterexample_text.hpp"

namespace lc {
namespace {

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char byte : printable(text)) {
    switch (byte) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      default: escaped += byte;
    }
  }
  return escaped;
}

JunitCase case_for(const FileResult& file) {
  if (!file.counterexamples.empty()) {
    std::string text;
    for (const Counterexample& counterexample : file.counterexamples)
      text += describe(counterexample);
    const Failure& first = file.counterexamples.front().failure;
    return {file.name(),    file.seconds,         JunitCase::Status::Failure,
            first.property, first.witness.reason, text};
  }
  if (file.verdict() != Verdict::Inconclusive) return {file.name(), file.seconds};
  const std::string& why = file.error ? file.error->message : file.why_inconclusive;
  return {file.name(),
          file.seconds,
          JunitCase::Status::Error,
          file.error ? "bad-input" : "inconclusive",
          why.substr(0, why.find('\n')),
          why};
}

}  // namespace

std::string junit_report(std::string_view command, std::span<const JunitCase> cases) {
  std::string elements;
  double seconds = 0;
  for (const JunitCase& each : cases) {
    seconds += each.seconds;
    elements += fmt::format(R"(    <testcase classname="lightcheck.{}" name="{}" time="{:.3f}">)",
                            command, xml_text(each.name), each.seconds);
    if (each.status != JunitCase::Status::Passed) {
      elements += fmt::format(R"(<{0} type="{1}" message="{2}">{3}</{0}>)",
                              each.status == JunitCase::Status::Failure ? "failure" : "error",
                              each.type, xml_text(each.message), xml_text(each.details));
    } else if (!each.details.empty()) {
      elements += fmt::format("<system-out>{}</system-out>", xml_text(each.details));
    }
    elements += "</testcase>\n";
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "  <testsuite name=\"lightcheck {}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" "
      "time=\"{:.3f}\">\n"
      "{}  </testsuite>\n</testsuites>\n",
      command, cases.size(),
      std::ranges::count(cases, JunitCase::Status::Failure, &JunitCase::status),
      std::ranges::count(cases, JunitCase::Status::Error, &JunitCase::status), seconds, elements);
}

std::string junit_report(const FilesResult& result) {
  std::vector<JunitCase> cases;
  std::ranges::transform(result.files, std::back_inserter(cases), case_for);
  return junit_report(result.command, cases);
}

std::string junit_report(const SearchResult& result) {
  // CI tracks a test by its name, and the seed is often new in each run.
  const JunitCase whole = case_for({.file = result.command + result.options.others,
                                    .why_inconclusive = result.why_inconclusive(),
                                    .counterexamples = result.counterexamples,
                                    .seconds = result.seconds});
  return junit_report(result.command, {&whole, 1});
}

}  // namespace lc
