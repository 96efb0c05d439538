#include "harness/runs/file_cases.hpp"

#include <latch>
#include "harness/runs/generated_cases.hpp"
#include "tests/support/helpers.hpp"
#include "tests/support/subjects.hpp"

namespace lc {
namespace {

using Headers = VerifyOptions::Headers;

FilesResult verified(const TemporaryFolder& folder, const TestPlan& plan, Headers headers) {
  return verify_files(files_under(folder.path, {}), {.plan = plan, .headers = headers}, {}).value();
}

void save_a_failure_of(const TestPlan& plan, const TemporaryFolder& folder) {
  SearchOptions options{plan};
  options.run.follow_up.folder = folder.path;
  ASSERT_EQ(fuzz({{}, 1, 1000}, options).value().verdict(), Verdict::Counterexample);
}

TEST(FileCases, GoOnPastABadFileAndAFailure) {
  const TemporaryFolder folder;
  folder.write("1.lgt", "a -> a : p. end");
  folder.write("2.lgt", "a->b:p. b->a:q(int). end");
  folder.write("3.lgt", "a->b:p(int). a->b:q. end");
  const FilesResult result = verified(folder, {.chosen = {built_in::order()}}, Headers::Ignore);
  std::vector<Verdict> verdicts(result.files.size());
  std::ranges::transform(result.files, verdicts.begin(), &FileResult::verdict);
  EXPECT_THAT(verdicts,
              ElementsAre(Verdict::Inconclusive, Verdict::Counterexample, Verdict::Holds));
  EXPECT_EQ(result.bad_files(), 1);
  EXPECT_EQ(result.counterexamples.size(), 1);
}

TEST(FileCases, AreCheckedOnSeveralThreadsAndReportedInOrder) {
  const TemporaryFolder folder;
  for (std::size_t k = 10; k < 30; ++k)
    folder.write(std::to_string(k) + ".lgt", repeated("a->b:p(int). ", k) + "end");
  // The first file is not done until the second one has been begun.
  std::latch both_begun(2);
  const auto judge = [&](const Application& application, Judges&) -> PropertyResult {
    if (application.input.protocol().size() < 12) both_begun.arrive_and_wait();
    return Holds();
  };
  const FilesResult result =
      verify_files(files_under(folder.path, {}), {.plan = {.chosen = {{"mine", {}, judge}}}}, {3})
          .value();
  ASSERT_EQ(result.files.size(), 20);
  for (std::size_t k = 0; k < 20; ++k) EXPECT_EQ(result.files[k].size, 10 + k);
}

TEST(Replay, TakesThePropertyAndTheSubjectFromTheHeader) {
  const TemporaryFolder folder;
  save_a_failure_of({.mutant = find_mutant("erase-payload"), .chosen = {built_in::lemma()}},
                    folder);
  const FilesResult as_saved = verified(folder, {}, Headers::TakePropertyAndSubject);
  ASSERT_EQ(as_saved.counterexamples.size(), 2);
  EXPECT_EQ(as_saved.counterexamples[0].failure.property, "lemma");
  const FilesResult ours = verified(folder, {}, Headers::TakeProperty);
  EXPECT_EQ(ours.verdict(), Verdict::Holds);
  EXPECT_THAT(ours.files[0].properties, ElementsAre("lemma"));
}

TEST(Replay, KeepsItsSubjectWhileTheHeadersAgree) {
  const TemporaryFolder folder;
  save_a_failure_of({.mutant = find_mutant("stop-after-one-step")}, folder);
  int made = 0;
  const Implementation counted{[&] {
                                 ++made;
                                 return row_of(Algorithm::Paper).make();
                               },
                               "ours"};
  EXPECT_EQ(verified(folder, {.external = counted}, Headers::TakeProperty).files.size(), 2);
  EXPECT_EQ(made, 1);
}

TEST(Replay, DoesNotPassOursForAnImplementationThatIsNotThere) {
  const TemporaryFolder folder;
  save_a_failure_of(
      {.external = ours_with([](const Request&, const std::string&) { return "end"; })}, folder);
  EXPECT_THAT(verified(folder, {}, Headers::TakePropertyAndSubject).why_inconclusive(),
              HasSubstr("--under-test"));
}

}  // namespace
}  // namespace lc
