# GLOBAL, so that a project that takes lightcheck through FetchContent sees the targets too.
find_package(Threads REQUIRED GLOBAL)
find_package(fmt REQUIRED GLOBAL)
find_package(rapidcheck REQUIRED GLOBAL)
find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)

# Header-only, and absent from the installed headers.
find_package(Boost 1.74 REQUIRED CONFIG GLOBAL)
find_package(tl-expected REQUIRED GLOBAL)
find_package(tsl-robin-map REQUIRED GLOBAL)
if(LIGHTCHECK_CLI)
  find_package(CLI11 REQUIRED)
  find_package(nlohmann_json REQUIRED)
endif()
