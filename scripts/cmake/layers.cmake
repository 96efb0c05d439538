# The settings that every target of the project is compiled with.
function(lightcheck_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF UNITY_BUILD ${LIGHTCHECK_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${target} PRIVATE ${lightcheck_SOURCE_DIR}/src ${lightcheck_SOURCE_DIR})
  target_include_directories(${target} SYSTEM PRIVATE ${LIGHTCHECK_BOOST_HEADERS})
  target_link_libraries(${target} PRIVATE
    $<BUILD_INTERFACE:tl::expected> $<BUILD_INTERFACE:tsl::robin_map>)
  target_compile_definitions(${target} PRIVATE LIGHTCHECK_VERSION="${lightcheck_VERSION}")
  target_compile_options(${target} PRIVATE
    # -O3 takes far longer to compile, and gains next to nothing.
    $<$<CONFIG:Release>:-O2>
    # Fused multiply-adds would round an experiment's figures differently on some processors.
    -ffp-contract=off
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast
    $<$<BOOL:${LIGHTCHECK_WERROR}>:-Werror>
    # GCC 12 raises these inside std::string and std::vector on correct code (GCC bug 105329).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-stringop-overflow>)
  if(LIGHTCHECK_SANITIZERS)
    target_compile_options(${target} PRIVATE
      -fsanitize=${LIGHTCHECK_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=${LIGHTCHECK_SANITIZERS})
  endif()
endfunction()

# Headers that nearly every layer includes are parsed once, by the first layer, for all of them.
# They then count as system headers, so the syntax layer parses ours again, to show any warning.
function(lightcheck_share_headers target)
  if(NOT LIGHTCHECK_UNITY OR target STREQUAL lightcheck_syntax)
    return()
  elseif(target STREQUAL lightcheck_support)
    target_precompile_headers(${target} PRIVATE
      <algorithm> <array> <charconv> <chrono> <cmath> <deque> <filesystem> <functional> <map>
      <memory> <mutex> <numeric> <optional> <ostream> <set> <span> <string> <variant> <vector>
      <cassert> <iostream> <sstream> <fmt/format.h> <tsl/robin_set.h>
      <base/support/result.hpp> <core/syntax/analysed.hpp>)
  else()
    target_precompile_headers(${target} REUSE_FROM lightcheck_support)
  endif()
endfunction()

# A static library, lightcheck_<name>, of the source files under some folders. Where small folders
# share a layer, so that it compiles sooner, each may include only those before it. A run spends
# next to no time in a COLD layer, so that is optimised less.
function(lightcheck_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "COLD" "" "FOLDERS;LINKS;LIBRARIES")
  set_property(GLOBAL APPEND PROPERTY LIGHTCHECK_LAYERS lightcheck_${name})
  string(REPLACE ";" "," description "${name}:${layer_FOLDERS}:${layer_LINKS}")
  set_property(GLOBAL APPEND PROPERTY LIGHTCHECK_LAYER_DESCRIPTIONS ${description})

  list(TRANSFORM layer_FOLDERS APPEND "/*.cpp")
  list(TRANSFORM layer_LINKS PREPEND lightcheck_)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer_FOLDERS})
  list(FILTER sources EXCLUDE REGEX "/src/cli/programs/[^/]*$")
  add_library(lightcheck_${name} STATIC ${sources})
  lightcheck_configure(lightcheck_${name})
  lightcheck_share_headers(lightcheck_${name})
  target_link_libraries(lightcheck_${name} PUBLIC ${layer_LINKS} ${layer_LIBRARIES})
  # Clang can share the headers only among units with one level.
  if(layer_COLD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(lightcheck_${name} PRIVATE
      $<$<CONFIG:Release>:-O1 -fno-inline-functions-called-once -fno-tree-pta>)
  endif()
endfunction()

function(lightcheck_program name)
  cmake_parse_arguments(PARSE_ARGV 1 program "" "" "SOURCES;LINKS")
  add_executable(${name} ${program_SOURCES})
  lightcheck_configure(${name})
  target_link_libraries(${name} PRIVATE ${program_LINKS})
endfunction()
