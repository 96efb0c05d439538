cmake_minimum_required(VERSION 3.25)
project(my_lightening CXX)

# With -DLIGHTCHECK_URL=<git URL>, lightcheck is fetched and built; otherwise it must be installed.
if(LIGHTCHECK_URL)
  include(FetchContent)
  FetchContent_Declare(lightcheck GIT_REPOSITORY ${LIGHTCHECK_URL} GIT_TAG main)
  FetchContent_MakeAvailable(lightcheck)
else()
  find_package(lightcheck 0.1 REQUIRED)
endif()
find_package(GTest REQUIRED)

add_executable(my_lightening_test my_lightening_test.cpp)
target_link_libraries(my_lightening_test PRIVATE lightcheck::lightcheck GTest::gtest_main)
