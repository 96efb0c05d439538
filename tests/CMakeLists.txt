if(LIGHTCHECK_TESTS)
  if(NOT LIGHTCHECK_CLI)
    message(FATAL_ERROR "LIGHTCHECK_TESTS needs LIGHTCHECK_CLI")
  endif()
  include(GoogleTest)

  file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS support/*.cpp *_test.cpp)
  lightcheck_program(lightcheck_tests SOURCES ${unit_tests}
    LINKS lightcheck_suggestions lightcheck_gate lightcheck_editing lightcheck_external
      lightcheck_results lightcheck_api GTest::gmock)
  target_compile_definitions(lightcheck_tests PRIVATE LIGHTCHECK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # The work is done in the layers, so optimising the tests would only slow the build.
  target_compile_options(lightcheck_tests PRIVATE -O0)
  set_target_properties(lightcheck_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 24)
  gtest_discover_tests(lightcheck_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

  get_property(layers GLOBAL PROPERTY LIGHTCHECK_LAYER_DESCRIPTIONS)
  add_test(NAME layers COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_layers.py ${layers})

  # Only scripts/prove needs these.
  lightcheck_program(draw_pairs SOURCES model/draw_pairs.cpp support/damage.cpp
    LINKS lightcheck_generators lightcheck_lightening)
  lightcheck_program(judge_pairs SOURCES model/judge_pairs.cpp
    LINKS lightcheck_lgt lightcheck_semantics)
  set_target_properties(draw_pairs judge_pairs PROPERTIES EXCLUDE_FROM_ALL ON)

  file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
  foreach(script IN LISTS command_tests)
    cmake_path(GET script STEM name)
    add_test(NAME cli.${name} COMMAND Python3::Interpreter -B ${script})
    # These take longest, so they start first.
    set_tests_properties(cli.${name} PROPERTIES TIMEOUT 900 COST 10 SKIP_RETURN_CODE 77
      ENVIRONMENT "LIGHTCHECK=$<TARGET_FILE:lightcheck>;CXX=${CMAKE_CXX_COMPILER}")
  endforeach()
endif()

if(LIGHTCHECK_BENCHMARKS)
  lightcheck_program(lightcheck_benchmarks SOURCES benchmarks/stages.cpp benchmarks/library.cpp
    LINKS lightcheck_api benchmark::benchmark_main)
  if(LIGHTCHECK_CLI)
    lightcheck_program(steps_program SOURCES benchmarks/steps_program.cpp LINKS lightcheck_external)
  endif()
endif()

if(LIGHTCHECK_FUZZERS)
  foreach(format lgt scribble json)
    lightcheck_program(fuzz_${format} SOURCES fuzzers/${format}.cpp
      LINKS lightcheck_loading lightcheck_semantics lightcheck_lightening)
    target_link_options(fuzz_${format} PRIVATE -fsanitize=fuzzer)
  endforeach()
  file(GLOB scribble_writer ${PROJECT_SOURCE_DIR}/src/scribble/writing/*.cpp)
  target_sources(fuzz_lgt PRIVATE ${scribble_writer})
  target_sources(fuzz_scribble PRIVATE ${scribble_writer})
  target_sources(fuzz_json PRIVATE ${PROJECT_SOURCE_DIR}/src/harness/external/protocol_json.cpp
    ${PROJECT_SOURCE_DIR}/src/harness/external/json_text.cpp)
  target_include_directories(fuzz_json SYSTEM PRIVATE ${LIGHTCHECK_RAPIDJSON_HEADERS})
  # RapidJSON 1.1.0 adds to a null pointer to see that its stack has no room yet.
  target_compile_options(fuzz_json PRIVATE -fno-sanitize=pointer-overflow)
endif()
