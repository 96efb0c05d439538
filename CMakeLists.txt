cmake_minimum_required(VERSION 3.25)
project(lightcheck VERSION 0.6.0 LANGUAGES CXX
  DESCRIPTION "Verification harness for lightening global types")

option(LIGHTCHECK_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LIGHTCHECK_CLI "Build the lightcheck command" ${PROJECT_IS_TOP_LEVEL})
option(LIGHTCHECK_BENCHMARKS "Build the benchmarks" OFF)
option(LIGHTCHECK_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(LIGHTCHECK_WERROR "Treat warnings as errors" OFF)
option(LIGHTCHECK_UNITY "Compile many files as one unit, which is faster" ON)
set(LIGHTCHECK_SANITIZERS "" CACHE STRING "A list for -fsanitize, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# There are no modules, so nothing needs to be scanned for them.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
# A layer need not wait for the ones that it links, which keeps all cores busy.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

include(GNUInstallDirs)
if(EMSCRIPTEN)
  include(scripts/cmake/webassembly.cmake)
else()
  include(scripts/cmake/dependencies.cmake)
endif()
include(scripts/cmake/layers.cmake)

# A layer may include only the layers that it links, which tests/test_layers.py checks.
lightcheck_unit(base LIBRARIES fmt::fmt PkgConfig::utf8proc Threads::Threads Iconv::Iconv)
lightcheck_layer(support FOLDERS src/base/support)
lightcheck_layer(text FOLDERS src/base/text LINKS support)

# The paper. Equivalence judges lightening, so neither links the other.
lightcheck_unit(core)
lightcheck_layer(syntax FOLDERS src/core/syntax LINKS support)
lightcheck_layer(lgt FOLDERS src/core/lgt LINKS syntax text)
lightcheck_layer(semantics FOLDERS src/core/semantics LINKS syntax)
lightcheck_layer(lightening FOLDERS src/core/lightening LINKS syntax)

lightcheck_unit(roles)
lightcheck_layer(projection FOLDERS src/roles/projection LINKS syntax)
lightcheck_layer(order FOLDERS src/roles/order LINKS semantics)
lightcheck_layer(role_lightening FOLDERS src/roles/costs src/roles/lightening
  LINKS lightening projection)
lightcheck_layer(erasing FOLDERS src/roles/erasing LINKS role_lightening order)

lightcheck_unit(checker)
lightcheck_layer(generators FOLDERS generators LINKS lgt projection)
lightcheck_layer(properties FOLDERS properties LINKS generators role_lightening order)
lightcheck_layer(checker FOLDERS src/harness/subjects src/harness/mutants src/harness/checker
  LINKS properties erasing)
target_include_directories(lightcheck_checker SYSTEM PRIVATE ${rapidcheck_headers})
# GCC 12 takes RapidCheck's own optional for uninitialised, depending on what it inlines.
target_compile_options(lightcheck_checker PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

lightcheck_unit(loading)
lightcheck_layer(scribble FOLDERS src/scribble/dialect src/scribble/reading LINKS syntax text)
lightcheck_layer(loading FOLDERS src/formats/loading LINKS lgt scribble)

lightcheck_unit(runs COLD)
lightcheck_layer(engine FOLDERS src/harness/engine LINKS checker)
lightcheck_layer(runs FOLDERS src/harness/runs LINKS engine loading)

# The public library: the only layer whose headers are installed.
lightcheck_unit(api COLD LIBRARIES rapidcheck rapidcheck_gtest)
lightcheck_layer(api FOLDERS src/api LINKS runs)
target_include_directories(lightcheck_api PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src/api/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
add_library(lightcheck::lightcheck ALIAS lightcheck_api)
get_property(library_units GLOBAL PROPERTY LIGHTCHECK_UNITS)

if(LIGHTCHECK_CLI)
  lightcheck_unit(external)
  lightcheck_layer(process FOLDERS src/base/process LINKS support)
  lightcheck_layer(external FOLDERS src/harness/external LINKS engine process)
  target_include_directories(lightcheck_external SYSTEM PRIVATE ${LIGHTCHECK_RAPIDJSON_HEADERS})

  lightcheck_unit(compare COLD)
  lightcheck_layer(compare FOLDERS src/diff/compare LINKS loading semantics projection)

  lightcheck_unit(editing COLD)
  lightcheck_layer(suggestions FOLDERS src/roles/suggestions LINKS erasing)
  lightcheck_layer(writing FOLDERS src/scribble/writing src/formats/writing
    LINKS loading semantics projection)
  lightcheck_layer(gate FOLDERS src/diff/git src/diff/gate LINKS compare process)
  lightcheck_layer(editing FOLDERS src/formats/editing src/scribble/editing LINKS compare writing)

  lightcheck_unit(cli COLD LIBRARIES nlohmann_json::nlohmann_json CLI11::CLI11)
  lightcheck_layer(results FOLDERS src/harness/stored src/harness/experiment src/harness/merging
    LINKS runs)
  lightcheck_layer(cli FOLDERS src/cli LINKS suggestions gate editing external results)
  lightcheck_program(lightcheck SOURCES src/cli/programs/main.cpp LINKS lightcheck_cli)
endif()

if(EMSCRIPTEN)
  lightcheck_link_for_browser(lightcheck)
elseif(PROJECT_IS_TOP_LEVEL)
  include(scripts/cmake/install.cmake)
endif()
if(LIGHTCHECK_TESTS OR LIGHTCHECK_BENCHMARKS OR LIGHTCHECK_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()
