#include <fstream>
#include <set>

#include "base/text/files.hpp"
#include "core/semantics/language.hpp"
#include "formats/loading/folders.hpp"
#include "formats/loading/load.hpp"
#include "harness/engine/test_plan.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

struct CorpusEntry {
  std::string file;
  std::string protocol;
  std::string beyond_core;
  std::string traces;
};

class ScribbleCorpus : public testing::Test {
 protected:
  void SetUp() override {
    std::ifstream table(source_path("tests/data/expected.tsv"));
    if (named_ == nullptr && !std::filesystem::exists(root_))
      GTEST_SKIP() << "set LIGHTCHECK_CORPUS: see docs/testing.md";
    ASSERT_TRUE(std::filesystem::exists(root_)) << "LIGHTCHECK_CORPUS names nothing: " << root_;
    std::string rest;
    std::getline(table, rest);
    for (CorpusEntry entry;
         table >> entry.file >> entry.protocol >> entry.beyond_core >> entry.traces &&
         std::getline(table, rest);) {
      (entry.beyond_core == "-" ? core_ : others_).push_back(entry);
    }
  }
  Result<Loaded> load(const CorpusEntry& entry) const {
    return load_protocol(root_ / entry.file, {std::nullopt, {entry.protocol, {}}});
  }

  // NOLINTNEXTLINE(concurrency-mt-unsafe): no test changes the environment.
  const char* named_ = std::getenv("LIGHTCHECK_CORPUS");
  std::filesystem::path root_ =
      named_ != nullptr ? named_ : source_path("../shared/scribble-corpus");
  std::vector<CorpusEntry> core_;
  std::vector<CorpusEntry> others_;
};

std::size_t count_message_sequences(const Analysed& input) {
  std::set<Trace> sequences;
  Language(input, Semantics::Strict).enumerate(6, [&](Trace trace) {
    if (trace.empty() || trace.back() == kTick) return true;

    sequences.insert(std::move(trace));
    return true;
  });
  return sequences.size();
}

TEST_F(ScribbleCorpus, EveryFileThatLoadsPasses) {
  Checker checker(row_of(Algorithm::Paper).make(), {expected_properties(Algorithm::Paper, true)});
  std::size_t loaded_files = 0;
  for (const InputFile& file : files_under(root_, {})) {
    const Result<Loaded> loaded = load_protocol(file.path);
    if (!loaded) continue;
    ++loaded_files;
    EXPECT_TRUE(checker.check({loaded->protocol, 1, true}).failures.empty()) << file.path;
  }
  // The table has one protocol for each file. A file with several does not load unless one is
  // named.
  constexpr std::size_t kFilesWithOneProtocol = 170;
  EXPECT_GE(loaded_files, kFilesWithOneProtocol);
}

TEST_F(ScribbleCorpus, EveryCoreProtocolLoadsAndPasses) {
  EXPECT_EQ(core_.size(), 162);
  Checker checker = TestPlan().make_checker();
  for (const CorpusEntry& entry : core_) {
    const Result<Loaded> loaded = load(entry);
    ASSERT_TRUE(loaded) << loaded.error().message;
    EXPECT_TRUE(checker.check({loaded->protocol, 1, true}).failures.empty()) << entry.file;
  }
}

TEST_F(ScribbleCorpus, TraceCountsMatchTheOtherTools) {
  std::size_t counted = 0;
  for (const CorpusEntry& entry : core_) {
    if (entry.traces == "-") continue;
    ++counted;
    const Analysed input = load(entry).value().protocol;
    EXPECT_EQ(count_message_sequences(input), std::stoul(entry.traces)) << entry.file;
  }
  EXPECT_EQ(counted, 136);
}

TEST_F(ScribbleCorpus, FaithfulLeavesShortHttpAlone) {
  const auto entry = std::ranges::find_if(
      core_, [](const CorpusEntry& each) { return each.file.ends_with("/HttpShort.scr"); });
  ASSERT_NE(entry, core_.end());
  const Analysed input = load(*entry).value().protocol;
  Analysed output;
  row_of(Algorithm::Faithful).make()->apply({input}, output);
  EXPECT_EQ(output.protocol(), input.protocol());
}

TEST_F(ScribbleCorpus, TheOthersLoadUnlessTheyAreKnownToBeRefused) {
  std::set<std::string> refusals;
  for (const CorpusEntry& entry : others_) {
    const Result<Loaded> loaded = load(entry);
    if (loaded) continue;
    const std::string& message = loaded.error().message;
    EXPECT_THAT(message,
                testing::ContainsRegex(
                    ":[0-9]+:[0-9]+: error: .*(different receivers|repeated label|unguarded)"));
    const bool is_a_graph =
        ProtocolFile::open(read_source(root_ / entry.file).value(), root_ / entry.file,
                           {std::nullopt, {entry.protocol, {}}})
            .and_then([](ProtocolFile file) { return file.graph(0, Sites::Found); })
            .has_value();
    refusals.insert(entry.file + ' ' + entry.protocol +
                    (is_a_graph ? " as a tree" : " altogether"));
  }
  std::ifstream known(source_path("tests/data/corpus_refusals.txt"));
  std::set<std::string> expected;
  for (std::string line; std::getline(known, line);) expected.insert(line);
  EXPECT_EQ(refusals, expected);
}

}  // namespace
}  // namespace lc
