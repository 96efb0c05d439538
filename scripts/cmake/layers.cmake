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
    # There an iterator's offset has 32 bits with a sign, which is more than the memory.
    $<$<BOOL:${EMSCRIPTEN}>:-Wno-sign-conversion>
    # GCC 12 raises these inside std::string and std::vector on correct code (GCC bug 105329).
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-stringop-overflow>)
  if(LIGHTCHECK_SANITIZERS)
    target_compile_options(${target} PRIVATE
      -fsanitize=${LIGHTCHECK_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=${LIGHTCHECK_SANITIZERS})
  endif()
endfunction()

# Headers that nearly every unit includes are parsed once, by the first unit, for all of them.
# They then count as system headers, so the core parses ours again, to show any warning.
function(lightcheck_share_headers target)
  if(NOT LIGHTCHECK_UNITY OR target STREQUAL lightcheck_core)
    return()
  elseif(target STREQUAL lightcheck_base)
    target_precompile_headers(${target} PRIVATE
      <algorithm> <array> <charconv> <chrono> <cmath> <deque> <filesystem> <functional> <map>
      <memory> <mutex> <numeric> <optional> <ostream> <set> <span> <string> <variant> <vector>
      <cassert> <iostream> <sstream> <fmt/format.h> <tsl/robin_set.h>
      <base/support/result.hpp> <core/syntax/analysed.hpp>)
  else()
    target_precompile_headers(${target} REUSE_FROM lightcheck_base)
  endif()
endfunction()

# A static library, lightcheck_<name>, which is compiled as one unit. The layers that follow go
# into it: each unit costs seconds for the templates that all of them use. A run spends next to no
# time in a COLD unit, so that is optimised less.
function(lightcheck_unit name)
  cmake_parse_arguments(PARSE_ARGV 1 unit "COLD" "" "LIBRARIES")
  set(target lightcheck_${name})
  set_property(GLOBAL APPEND PROPERTY LIGHTCHECK_UNITS ${target})
  add_library(${target} STATIC)
  lightcheck_configure(${target})
  lightcheck_share_headers(${target})
  target_link_libraries(${target} PUBLIC ${unit_LIBRARIES})
  # Clang can share the headers only among units with one level.
  if(unit_COLD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE
      $<$<CONFIG:Release>:-O1 -fno-inline-functions-called-once -fno-tree-pta>)
  endif()
endfunction()

# The source files under some folders, each of which may include only those before it and the
# layers that it links. Its target, lightcheck_<name>, stands for the last unit.
function(lightcheck_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "FOLDERS;LINKS")
  string(REPLACE ";" "," description "${name}:${layer_FOLDERS}:${layer_LINKS}")
  set_property(GLOBAL APPEND PROPERTY LIGHTCHECK_LAYER_DESCRIPTIONS ${description})
  get_property(units GLOBAL PROPERTY LIGHTCHECK_UNITS)
  list(GET units -1 unit)
  if(NOT TARGET lightcheck_${name})
    add_library(lightcheck_${name} ALIAS ${unit})
  endif()

  list(TRANSFORM layer_FOLDERS APPEND "/*.cpp")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer_FOLDERS})
  list(FILTER sources EXCLUDE REGEX "/src/cli/programs/[^/]*$")
  target_sources(${unit} PRIVATE ${sources})
  foreach(link IN LISTS layer_LINKS)
    get_target_property(its_unit lightcheck_${link} NAME)
    if(NOT its_unit STREQUAL unit)
      target_link_libraries(${unit} PUBLIC ${its_unit})
    endif()
  endforeach()
endfunction()

function(lightcheck_program name)
  cmake_parse_arguments(PARSE_ARGV 1 program "" "" "SOURCES;LINKS")
  add_executable(${name} ${program_SOURCES})
  lightcheck_configure(${name})
  target_link_libraries(${name} PRIVATE ${program_LINKS})
endfunction()
