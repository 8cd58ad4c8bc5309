function(spflow_test_program name)
  cmake_parse_arguments(PROGRAM "" "" "SOURCES;LINKS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROGRAM_SOURCES})
  add_executable(${name} ${sources})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE ${PROGRAM_LINKS})
endfunction()

if(SPFLOW_BENCHMARKS)
  find_package(benchmark REQUIRED CONFIG)
  spflow_test_program(spflow_benchmarks SOURCES benchmarks/*.cpp LINKS spflow_cli benchmark::benchmark glpk cddgmp)
  target_compile_definitions(spflow_benchmarks PRIVATE SPFLOW_PROGRAM="$<TARGET_FILE:spflow_program>")
  add_dependencies(spflow_benchmarks spflow_program)
endif()

if(SPFLOW_FUZZERS)
  foreach(target readers checker)
    spflow_test_program(fuzz_${target} SOURCES fuzz/${target}.cpp LINKS spflow -fsanitize=fuzzer)
  endforeach()
  spflow_test_program(fuzz_conjectures SOURCES fuzz/conjectures.cpp ../src/study/conjectures/expression*.cpp LINKS spflow_model -fsanitize=fuzzer)
endif()

if(SPFLOW_TESTS)
  find_package(GTest REQUIRED CONFIG)
  find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
  # A file's folder says what it tests, as in src. Its ending says which of these programs it belongs to.
  spflow_test_program(spflow_tests SOURCES support/*.cpp *_test.cpp benchmarks/shapes.cpp
                      LINKS spflow_campaign spflow_draw spflow_lemmas GTest::gmock rapidcheck_gtest)
  target_compile_definitions(spflow_tests PRIVATE SPFLOW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # The tests spend their time in the library, and would spend far more being optimised.
  target_compile_options(spflow_tests PRIVATE -O0)
  add_dependencies(spflow_tests spflow_program)
  include(GoogleTest)
  gtest_discover_tests(spflow_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

  # The tests that the mutation run relies on. They link little, so a changed checker is judged quickly.
  spflow_test_program(spflow_rule_tests SOURCES *_rules.cpp core/check/support/*.cpp
                      LINKS spflow_check spflow_critical spflow_pipeline GTest::gtest_main)
  target_compile_options(spflow_rule_tests PRIVATE -O0)
  add_dependencies(spflow_tests spflow_rule_tests)
  gtest_discover_tests(spflow_rule_tests DISCOVERY_MODE PRE_TEST TEST_PREFIX Rules.)

  spflow_test_program(spflow_verdict_tests SOURCES *_verdicts.cpp LINKS spflow_search spflow_lemmas GTest::gtest_main)
  target_compile_options(spflow_verdict_tests PRIVATE -O0 -Wno-missing-field-initializers)
  add_dependencies(spflow_tests spflow_verdict_tests)
  gtest_discover_tests(spflow_verdict_tests DISCOVERY_MODE PRE_TEST TEST_PREFIX Verdicts.)

  # Only `./run test --all` needs cddlib. Without it this test fails to build or to start, and is never skipped.
  spflow_test_program(spflow_oracle_tests SOURCES *_oracle.cpp LINKS spflow_critical spflow_generators cddgmp GTest::gtest_main)
  target_compile_options(spflow_oracle_tests PRIVATE -O0)
  find_path(SPFLOW_CDD_INCLUDE_DIR cddlib/cdd.h)
  if(NOT SPFLOW_CDD_INCLUDE_DIR)
    set_target_properties(spflow_oracle_tests PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  add_test(NAME heavy.oracle COMMAND spflow_oracle_tests)
  set_tests_properties(heavy.oracle PROPERTIES LABELS "heavy;oracle")
  add_custom_target(spflow_all_tests)
  add_dependencies(spflow_all_tests spflow_tests spflow_oracle_tests)

  add_test(NAME counterexamples.replay COMMAND spflow_program replay WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  file(GLOB_RECURSE scripts CONFIGURE_DEPENDS core/test_*.py paper/test_*.py study/test_*.py show/test_*.py
       cli/test_*.py project/test_*.py)
  if(SPFLOW_SANITIZE)
    list(FILTER scripts EXCLUDE REGEX test_install) # a user's project is not built with the sanitizers
  endif()
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    set(part Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/support/part.py)
    add_test(NAME command_line.${name} COMMAND ${part} light ${script})
    add_test(NAME heavy.${name} COMMAND ${part} heavy ${script})
    set_tests_properties(command_line.${name} heavy.${name} PROPERTIES ENVIRONMENT SPFLOW_BUILD=${PROJECT_BINARY_DIR} COST 10)
    set_tests_properties(heavy.${name} PROPERTIES LABELS heavy DEPENDS command_line.${name})
  endforeach()
endif()
