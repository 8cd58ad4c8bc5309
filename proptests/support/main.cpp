#include <gtest/gtest.h>

#include <cstdlib>

int main(int count, char** words) {
  // Seeded unless the caller chooses, as in RC_PARAMS="seed=7 max_success=5000".
  setenv("RC_PARAMS", "seed=1 max_success=200", 0);
  testing::InitGoogleTest(&count, words);
  return RUN_ALL_TESTS();
}
