# The command for the playground, in place of dependencies.cmake. No compiled library will link with
# WebAssembly, so each is taken as headers, from one folder. src/playground/host supplies the rest.
set(LIGHTCHECK_HEADERS "" CACHE PATH "The folder with the headers of all the libraries")
if(NOT EXISTS ${LIGHTCHECK_HEADERS}/fmt/format.h)
  message(FATAL_ERROR "LIGHTCHECK_HEADERS is no folder of headers; scripts/playground makes one")
endif()
foreach(library fmt::fmt PkgConfig::utf8proc Threads::Threads Iconv::Iconv tl::expected
        tsl::robin_map nlohmann_json::nlohmann_json CLI11::CLI11)
  add_library(${library} INTERFACE IMPORTED)
endforeach()
set(LIGHTCHECK_BOOST_HEADERS ${LIGHTCHECK_HEADERS})
set(LIGHTCHECK_RAPIDJSON_HEADERS ${LIGHTCHECK_HEADERS})
set(rapidcheck_headers ${LIGHTCHECK_HEADERS})
add_compile_definitions(FMT_HEADER_ONLY)
add_compile_options(-fwasm-exceptions)

function(lightcheck_link_for_browser target)
  set(host ${PROJECT_SOURCE_DIR}/src/playground/host)
  set_source_files_properties(${PROJECT_SOURCE_DIR}/src/base/process/child_process.cpp
    PROPERTIES HEADER_FILE_ONLY ON)
  target_sources(${target} PRIVATE ${host}/child_function.cpp ${host}/utf8proc.cpp)
  set_target_properties(${target} PROPERTIES SUFFIX .mjs LINK_DEPENDS ${host}/imports.js)
  target_link_options(${target} PRIVATE
    # Above -O1, Emscripten 4.0.9 asks for more than the Binaryen that comes with it can do.
    -O1 -fwasm-exceptions --js-library=${host}/imports.js
    -sENVIRONMENT=worker -sMODULARIZE -sEXPORT_ES6 -sINVOKE_RUN=0 -sEXIT_RUNTIME -sASSERTIONS=0
    -sEXPORTED_RUNTIME_METHODS=FS,callMain
    -sSTACK_SIZE=2MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB)
endfunction()
