#include <gtest/gtest.h>

#include <cstdlib>

int main(int argc, char** argv) {
  // Property tests are seeded, unless the caller has set RC_PARAMS.
  setenv("RC_PARAMS", "seed=1 max_success=500", 0);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
