cmake_minimum_required(VERSION 3.22)
project(spflow VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact verifier for unsplittable multiflows in series-parallel digraphs")

option(SPFLOW_TESTS "Build the test suites" OFF)
option(SPFLOW_BENCHMARKS "Build the benchmarks" OFF)
option(SPFLOW_FUZZERS "Build the libFuzzer targets; needs clang" OFF)
option(SPFLOW_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(SPFLOW_WERROR "Treat warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Most of a file's compile time is Boost's headers, so files are compiled in batches. Names in unnamed namespaces
# must therefore be distinct within a folder.
option(CMAKE_UNITY_BUILD "Compile the files of a folder together" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 20)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion $<$<BOOL:${SPFLOW_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC bug 105329: false alarms in std::string
endif()
if(SPFLOW_SANITIZE OR SPFLOW_FUZZERS)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1")
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                      $<$<BOOL:${SPFLOW_FUZZERS}>:-fsanitize=fuzzer-no-link>)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
include(src/cmake/dependencies.cmake)
add_subdirectory(src)
include(src/cmake/package.cmake)
enable_testing()
add_subdirectory(proptests)
