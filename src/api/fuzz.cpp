#include <fmt/format.h>

#include <lightcheck/fuzz.hpp>
#include <ostream>
#include <stdexcept>

#include <iostream>
#include "api/conversion.hpp"
#include "api/plan.hpp"
#include "base/support/system.hpp"
#include "base/support/wording.hpp"
#include "core/lgt/lgt_reader.hpp"
#include "generators/generator.hpp"
#include "generators/names.hpp"
#include "harness/checker/counterexample_text.hpp"
#include "harness/engine/workers.hpp"
#include "harness/runs/file_cases.hpp"
#include "harness/runs/generated_cases.hpp"

namespace lightcheck {
namespace {

lc::RunOptions run_options(const std::filesystem::path& out, bool keep_going, unsigned jobs) {
  lc::require_within("jobs", jobs, 0, lc::kMostJobs);
  lc::RunOptions run;
  run.jobs = jobs == 0 ? lc::available_cores() : jobs;
  run.keeps_going = keep_going;
  if (!out.empty()) run.follow_up.folder = out;
  run.follow_up.audience = lc::Audience::Library;
  return run;
}

Counterexample public_counterexample(const lc::Counterexample& found) {
  return {found.failure.property, lc::to_public(lc::read_lgt(found.input).value()),
          describe(found)};
}

template <class Run>
Report report_of(const lc::Result<Run>& result) {
  if (!result) return {Report::Status::Error, result.error().message};
  static_assert(
      lc::have_one_position(Report::Status::Holds, lc::Verdict::Holds) &&
      lc::have_one_position(Report::Status::Counterexample, lc::Verdict::Counterexample) &&
      lc::have_one_position(Report::Status::Inconclusive, lc::Verdict::Inconclusive));
  Report report{lc::id_at<Report::Status>(lc::ordinal(result->verdict())),
                result->why_inconclusive()};
  if (result->storage_error) report.reason = result->storage_error->message;
  if (result->storage_error) report.status = Report::Status::Error;
  std::ranges::transform(result->counterexamples, std::back_inserter(report.counterexamples),
                         public_counterexample);
  if (result->asks_if_as_defined) report.as_defined = result->as_defined();
  if (result->departure)
    (result->statistics.is_about_projections() ? report.refused : report.departure) =
        public_counterexample(*result->departure);
  report.cases = result->statistics.counters[lc::Counter::Cases];
  for (const auto& [property, tally] : result->statistics.outcomes)
    report.checked[property] = tally[lc::PropertyStatus::Checked];
  return report;
}

}  // namespace

Report fuzz(const Subject& subject, const std::vector<Claim>& claims, const FuzzOptions& options) {
  lc::require_within("cases", static_cast<double>(options.cases), 1, lc::kMostCases);
  const std::uint64_t seed = options.seed.value_or(lc::random_seed());
  // A subject that aborts or hangs leaves no report to find it in.
  if (!options.seed) std::cerr << fmt::format("lightcheck: seed {}\n", seed);
  Report report = report_of(lc::fuzz({lc::from_public(options.generator), seed, options.cases},
                                     {lc::plan_from_public(subject, claims),
                                      run_options(options.out, options.keep_going, options.jobs)}));
  report.seed = seed;
  return report;
}

Report exhaust(const Subject& subject, const std::vector<Claim>& claims,
               const ExhaustOptions& options) {
  const lc::EnumerationBounds bounds{options.size,
                                     options.roles,
                                     options.width,
                                     options.labels == 0 ? options.width : options.labels,
                                     options.sorts,
                                     options.jumps,
                                     subject.projector.has_value()};
  lc::require_within("size", bounds.size, 1, lc::kLargestEnumerated);
  lc::require_within("roles", bounds.roles, 2, 2 * lc::kLargestEnumerated);
  lc::require_within("width", bounds.width, 1, lc::kLargestEnumerated);
  lc::require_within("labels", bounds.labels, bounds.width, lc::kGeneratedLabels);
  lc::require_within("sorts", bounds.sorts, 1, lc::kGeneratedSorts);
  lc::require_within("jumps", bounds.jumps, 0, lc::kLargestEnumerated);
  const lc::Result<lc::Enumeration> all = lc::Enumeration::within(bounds);
  if (!all) throw std::invalid_argument(all.error().message);
  return report_of(lc::exhaust(*all, {lc::plan_from_public(subject, claims),
                                      run_options(options.out, options.keep_going, options.jobs)}));
}

Report replay(const std::filesystem::path& saved, const Subject& subject,
              const std::vector<Claim>& claims) {
  const std::vector<lc::InputFile> files = lc::expand_folders({saved}).files;
  if (files.empty()) return {Report::Status::Error, saved.string() + ": holds no protocol"};
  const lc::Result<lc::FilesResult> result =
      lc::verify_files(files,
                       {.plan = lc::plan_from_public(subject, claims),
                        .headers = lc::VerifyOptions::Headers::TakeProperty},
                       run_options("", false, 0));
  Report report = report_of(result);
  if (result && result->bad_files() > 0 && result->counterexamples.empty())
    report.status = Report::Status::Error;
  return report;
}

Protocol generate(std::uint64_t seed, const GeneratorOptions& options) {
  lc::GeneratorOptions ours = lc::from_public(options);
  ours.exact_size = true;
  ours.hunts = false;
  lc::Protocol flat;
  lc::Generator(ours).generate(lc::case_seed(seed, 0), flat);
  return lc::to_public(lc::analysed(std::move(flat)));
}

std::ostream& operator<<(std::ostream& out, const Report& report) {
  for (const Counterexample& found : report.counterexamples) out << found.report << '\n';
  if (report.status == Report::Status::Error) return out << "error: " << report.reason << '\n';
  out << lc::kVerdictNames.at(lc::ordinal(report.status)) << ": ";
  if (!report.reason.empty()) out << report.reason << "; ";
  out << lc::count_of(report.cases, "case");
  if (report.seed) out << " of seed " << *report.seed;
  for (const auto& [property, checked] : report.checked) {
    if (checked < report.cases) out << fmt::format("; {} was checked on {}", property, checked);
  }
  if (report.refused)
    return out << "; but it refuses projectable types\n" << report.refused->report;
  if (report.departure) out << "; but it is not the paper's function";
  return out << '\n' << (report.departure ? report.departure->report : "");
}

}  // namespace lightcheck
