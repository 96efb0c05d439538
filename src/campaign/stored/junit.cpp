#include "campaign/stored/junit.hpp"

#include <fmt/core.h>

#include "formats/encoding.hpp"
#include "properties/story.hpp"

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

// CI tracks a test by its name, and the seed is often new in each run.
std::string without_seed(const std::string& options) {
  constexpr std::string_view kFlag = "--seed ";
  return options.starts_with(kFlag) ? options.substr(options.find(' ', kFlag.size()) + 1) : options;
}

}  // namespace

// An inconclusive check is an error, not a skip: CI shows a skip as green.
std::string junit_report(std::string_view command, const Verification& verification) {
  std::string cases;
  std::size_t failures = 0;
  std::size_t errors = 0;
  double seconds = 0;
  for (const FileResult& file : verification.files) {
    seconds += file.seconds;
    cases += fmt::format(R"(    <testcase classname="lightcheck.{}" name="{}" time="{:.3f}">)",
                         command, xml_text(file.name()), file.seconds);
    if (!file.counterexamples.empty()) {
      ++failures;
      std::string story;
      for (const Counterexample& counterexample : file.counterexamples)
        story += tell(counterexample);
      const Failure& first = file.counterexamples.front().failure;
      cases +=
          fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", name_of(first.property),
                      xml_text(first.witness.reason), xml_text(story));
    } else if (file.verdict() == Verdict::Inconclusive) {
      ++errors;
      const std::string& why = file.error ? file.error->message : file.doubt;
      cases += fmt::format(R"(<error type="{}" message="{}">{}</error>)",
                           file.error ? "bad-input" : "inconclusive",
                           xml_text(why.substr(0, why.find('\n'))), xml_text(why));
    }
    cases += "</testcase>\n";
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "  <testsuite name=\"lightcheck {}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" "
      "time=\"{:.3f}\">\n"
      "{}  </testsuite>\n</testsuites>\n",
      command, verification.files.size(), failures, errors, seconds, cases);
}

std::string junit_report(const RunResult& result) {
  Verification as_one_case;
  as_one_case.files.push_back({.file = result.command + ' ' + without_seed(result.options),
                               .doubt = result.doubt(),
                               .counterexamples = result.counterexamples,
                               .seconds = result.seconds});
  return junit_report(result.command, as_one_case);
}

}  // namespace lc
