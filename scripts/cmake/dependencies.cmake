# Looks for every library before it gives up, and writes what is missing to missing-packages.txt,
# from which scripts/common.sh learns that installing could help.
set(missing "")
set(missing_debian_packages "")
macro(lightcheck_require name debian_package)
  if(NOT ${name}_FOUND)
    list(APPEND missing ${name})
    list(APPEND missing_debian_packages ${debian_package})
  endif()
endmacro()

# GLOBAL, so that a project that takes lightcheck through FetchContent sees the targets too.
macro(lightcheck_find name debian_package)
  find_package(${name} ${ARGN} QUIET GLOBAL)
  lightcheck_require(${name} ${debian_package})
endmacro()

# A conda environment's compiler goes with that environment's libraries, not with the system's.
cmake_path(SET conda_prefix "$ENV{CONDA_PREFIX}")
cmake_path(IS_PREFIX conda_prefix "${CMAKE_CXX_COMPILER}" has_conda_compiler)
if(conda_prefix AND has_conda_compiler)
  list(APPEND CMAKE_PREFIX_PATH ${conda_prefix})
endif()

find_package(Threads REQUIRED GLOBAL)
lightcheck_find(Iconv libc6-dev)
lightcheck_find(fmt libfmt-dev 9)
lightcheck_find(rapidcheck librapidcheck-dev)
lightcheck_find(PkgConfig pkgconf)
if(PkgConfig_FOUND)
  pkg_check_modules(utf8proc QUIET IMPORTED_TARGET GLOBAL libutf8proc)
endif()
lightcheck_require(utf8proc libutf8proc-dev)

# Header-only, and absent from the installed headers.
# conda-forge's headers of Boost come without a package for CMake.
find_path(LIGHTCHECK_BOOST_HEADERS boost/graph/strong_components.hpp)
set(Boost_FOUND ${LIGHTCHECK_BOOST_HEADERS})
lightcheck_require(Boost libboost-graph-dev)
lightcheck_find(tl-expected libexpected-dev)
lightcheck_find(tsl-robin-map robin-map-dev)
if(LIGHTCHECK_CLI OR LIGHTCHECK_FUZZERS)
  find_path(LIGHTCHECK_RAPIDJSON_HEADERS rapidjson/reader.h)
  set(RapidJSON_FOUND ${LIGHTCHECK_RAPIDJSON_HEADERS})
  lightcheck_require(RapidJSON rapidjson-dev)
endif()
if(LIGHTCHECK_CLI)
  lightcheck_find(nlohmann_json nlohmann-json3-dev)
  lightcheck_find(CLI11 libcli11-dev)
endif()

if(LIGHTCHECK_TESTS)
  find_package(GTest QUIET)
  if(NOT TARGET GTest::gmock)
    set(GTest_FOUND OFF)
  endif()
  lightcheck_require(GTest libgmock-dev)
  lightcheck_find(Python3 python3 COMPONENTS Interpreter)
  lightcheck_find(Git git)
endif()
if(LIGHTCHECK_BENCHMARKS)
  lightcheck_find(benchmark libbenchmark-dev)
endif()

if(missing)
  list(JOIN missing ", " missing)
  list(JOIN missing_debian_packages " " missing_debian_packages)
  file(WRITE ${PROJECT_BINARY_DIR}/missing-packages.txt "${missing_debian_packages}\n")
  message(FATAL_ERROR "lightcheck needs ${missing}. On Debian, as root:\n"
    "  apt-get install ${missing_debian_packages}\n"
    "On any system, without root:\n"
    "  conda env create -f ${PROJECT_SOURCE_DIR}/environment.yml && conda activate lightcheck\n")
endif()

# The command shrinks with RapidCheck's templates, and needs none of its compiled library.
get_target_property(rapidcheck_headers rapidcheck INTERFACE_INCLUDE_DIRECTORIES)
