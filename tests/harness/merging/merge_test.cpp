#include "harness/merging/merge.hpp"

#include "harness/runs/generated_cases.hpp"
#include "tests/support/helpers.hpp"

namespace lc {
namespace {

Json untimed(SearchResult result) {
  result.seconds = 0;
  return to_json(result);
}

/// Fails on some protocols and skips others.
Property odd_claim() {
  return {"odd-claim", {.site = false}, [](const Application& application, Judges&) {
            const std::size_t size = application.input.protocol().size();
            return size % 7 == 0   ? PropertyResult(Witness{"seven"})
                   : size % 2 == 0 ? PropertyResult(Skipped())
                                   : Holds();
          }};
}

class Merge : public testing::Test {
 protected:
  SearchResult run(std::optional<Shard> shard) const {
    return fuzz({{}, 1, 300}, {plan_, {.keeps_going = true}, shard}).value();
  }
  std::filesystem::path shard_file(std::uint32_t index) const {
    return folder_.write(std::to_string(index), json_text(to_json(run(Shard{index, 3}))));
  }

 private:
  TestPlan plan_{.chosen = {built_in::projectable(), odd_claim()}};
  TemporaryFolder folder_;
};

TEST_F(Merge, GivesTheWholeRunWithOurPropertiesAndAUsers) {
  const ShardResult merged = merge_shards({shard_file(3), shard_file(1), shard_file(2)}).value();
  const Json whole = untimed(run(std::nullopt));
  EXPECT_EQ(untimed(std::get<SearchResult>(merged)), whole);
  EXPECT_GT(whole["statistics"]["properties"]["odd-claim"]["skipped"], 0);
}

TEST_F(Merge, RefusesAShardThatIsMissingOrRepeated) {
  EXPECT_THAT(merge_shards({shard_file(1), shard_file(3)}).error().message,
              HasSubstr("missing: 2"));
  EXPECT_THAT(merge_shards({shard_file(1), shard_file(1)}).error().message, HasSubstr("repeated"));
}

}  // namespace
}  // namespace lc
