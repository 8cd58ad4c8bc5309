cmake_minimum_required(VERSION 3.22)
set(outer_version "${CMAKE_PROJECT_VERSION}")
project(spflow VERSION 0.3.0 LANGUAGES CXX
        DESCRIPTION "Exact verifier for unsplittable multiflows in series-parallel digraphs")
if(NOT PROJECT_IS_TOP_LEVEL AND outer_version STREQUAL "")
  # project() lends our version to an outer project that has none, and its packages would carry it.
  foreach(part "" _MAJOR _MINOR _PATCH _TWEAK)
    unset(CMAKE_PROJECT_VERSION${part} CACHE)
  endforeach()
endif()

option(SPFLOW_TESTS "Build the test suites" OFF)
option(SPFLOW_PYTHON "Build the Python module" OFF)
option(SPFLOW_BENCHMARKS "Build the benchmarks" OFF)
option(SPFLOW_FUZZERS "Build the libFuzzer targets; needs clang" OFF)
option(SPFLOW_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(SPFLOW_WERROR "Treat warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# Most of a file's compile time is Boost's headers, so files are compiled in batches. Names in unnamed namespaces
# must therefore be distinct within a folder.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 30)

# Inside another project, as with FetchContent, there are only the libraries, built with that project's flags.
if(PROJECT_IS_TOP_LEVEL)
  include(src/cmake/flags.cmake)
  include(GNUInstallDirs)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC bug 105329: false alarms in std::string
endif()
include_directories(src) # the private headers, which no target passes on

include(src/cmake/dependencies.cmake)
add_subdirectory(src)
if(PROJECT_IS_TOP_LEVEL)
  include(src/cmake/package.cmake)
  enable_testing()
  add_subdirectory(proptests)
endif()
