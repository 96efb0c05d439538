cmake_minimum_required(VERSION 3.25)
project(lightcheck VERSION 0.5.0 LANGUAGES CXX
  DESCRIPTION "Verification harness for lightening global types")

option(LIGHTCHECK_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LIGHTCHECK_CLI "Build the lightcheck command" ${PROJECT_IS_TOP_LEVEL})
option(LIGHTCHECK_BENCHMARKS "Build the benchmarks" OFF)
option(LIGHTCHECK_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(LIGHTCHECK_WERROR "Treat warnings as errors" OFF)
option(LIGHTCHECK_UNITY "Compile each layer as one unit, which is faster" ON)
set(LIGHTCHECK_SANITIZERS "" CACHE STRING "A list for -fsanitize, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# There are no modules, so nothing needs to be scanned for them.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
# A layer need not wait for the ones that it links, which keeps all cores busy.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

include(GNUInstallDirs)
include(scripts/cmake/dependencies.cmake)
include(scripts/cmake/layers.cmake)

# Each layer links only layers above it.
lightcheck_layer(support FOLDERS src/base/support src/base/process LINKS fmt::fmt PkgConfig::utf8proc Threads::Threads)
lightcheck_layer(syntax FOLDERS src/core/syntax LINKS lightcheck_support)
lightcheck_layer(text FOLDERS src/base/text LINKS lightcheck_syntax Iconv::Iconv)
lightcheck_layer(semantics FOLDERS src/core/semantics src/roles/order LINKS lightcheck_syntax)
lightcheck_layer(projection FOLDERS src/roles/projection LINKS lightcheck_syntax)
lightcheck_layer(scribble FOLDERS src/scribble/dialect src/scribble/reading src/scribble/writing
  LINKS lightcheck_text)
lightcheck_layer(formats FOLDERS src/core/lgt src/formats/loading LINKS lightcheck_scribble)
lightcheck_layer(lightening FOLDERS src/core/lightening src/roles/costs src/roles/lightening
  src/roles/lightening/safe src/roles/lightening/faithful
  LINKS lightcheck_projection)
lightcheck_layer(erasing FOLDERS src/roles/erasing src/roles/suggestions LINKS lightcheck_lightening lightcheck_semantics)
lightcheck_layer(generators FOLDERS generators
  LINKS lightcheck_formats lightcheck_projection)
target_include_directories(lightcheck_generators SYSTEM PRIVATE ${rapidcheck_headers})
# GCC 12 takes RapidCheck's own optional for uninitialised, depending on what it inlines.
target_compile_options(lightcheck_generators PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
lightcheck_layer(properties FOLDERS properties properties/interface properties/judges
  src/harness/subjects src/harness/mutants src/harness/checker
  LINKS lightcheck_generators lightcheck_erasing)
lightcheck_layer(engine COLD FOLDERS src/harness/engine src/harness/runs LINKS lightcheck_properties)

# The public library: the only layer whose headers are installed.
lightcheck_layer(api COLD FOLDERS src/api LINKS lightcheck_engine rapidcheck rapidcheck_gtest)
target_include_directories(lightcheck_api PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src/api/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
add_library(lightcheck::lightcheck ALIAS lightcheck_api)

if(LIGHTCHECK_CLI)
  lightcheck_layer(lts_formats COLD FOLDERS src/formats/writing
    LINKS lightcheck_formats lightcheck_semantics lightcheck_projection)
  lightcheck_layer(regression FOLDERS src/diff/compare src/diff/git src/diff/gate
    LINKS lightcheck_formats lightcheck_semantics lightcheck_projection)
  lightcheck_layer(editing COLD FOLDERS src/formats/editing src/scribble/editing LINKS lightcheck_regression)
  lightcheck_layer(campaign COLD
    FOLDERS src/harness/stored src/harness/external src/harness/experiment src/harness/merging
    LINKS lightcheck_engine nlohmann_json::nlohmann_json)
  lightcheck_layer(cli COLD FOLDERS src/cli src/cli/commands
    LINKS lightcheck_campaign lightcheck_lts_formats lightcheck_editing lightcheck_regression
      CLI11::CLI11)
  lightcheck_program(lightcheck SOURCES src/cli/programs/main.cpp LINKS lightcheck_cli)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(scripts/cmake/install.cmake)
endif()
if(LIGHTCHECK_TESTS OR LIGHTCHECK_BENCHMARKS OR LIGHTCHECK_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()
