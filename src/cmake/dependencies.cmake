include(CheckCXXSourceCompiles)
check_cxx_source_compiles([[
  #include <algorithm>
  #include <bit>
  #include <ranges>
  #include <span>
  #include <utility>
  enum class Kind { only };
  using enum Kind;
  int main() {
    Kind kinds[] = {only};
    const auto [one, other] = std::pair(1U, 0);
    const auto captures_a_binding = [&] { return std::bit_ceil(one); };
    return std::ranges::count(std::span(kinds) | std::views::reverse, only) != captures_a_binding() + other;
  }
]] SPFLOW_COMPILER_SUFFICES)
if(NOT SPFLOW_COMPILER_SUFFICES)
  unset(SPFLOW_COMPILER_SUFFICES CACHE) # so that the next run asks again
  message(FATAL_ERROR "spflow needs C++20 with range views, `using enum`, and lambdas that capture structured "
                      "bindings. g++ 12 and clang 19 have these; clang before 16 does not. "
                      "${CMAKE_CXX_COMPILER} lacks them; choose another with -DCMAKE_CXX_COMPILER.")
endif()

# A conda environment's compiler has its own C library, so the system's libraries must not come first.
set(conda_prefix "$ENV{CONDA_PREFIX}")
cmake_path(IS_PREFIX conda_prefix "${CMAKE_CXX_COMPILER}" NORMALIZE compiler_is_condas)
if(conda_prefix AND compiler_is_condas)
  list(APPEND CMAKE_PREFIX_PATH "${conda_prefix}")
endif()

find_package(Boost 1.74 REQUIRED CONFIG)
find_package(fmt REQUIRED CONFIG)
if(fmt_VERSION VERSION_LESS 9)
  message(FATAL_ERROR "spflow needs fmt 9 or later, but ${fmt_DIR} has fmt ${fmt_VERSION}. "
                      "Install a later one, and give its lib/cmake/fmt folder as -Dfmt_DIR.")
endif()
find_package(nlohmann_json 3.10 REQUIRED CONFIG)
find_package(Iconv REQUIRED) # part of glibc, but a library of its own on macOS
find_package(PkgConfig REQUIRED)
pkg_check_modules(SPFLOW_GMP REQUIRED IMPORTED_TARGET gmp)
pkg_check_modules(SPFLOW_UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

# The program needs all of these. Another project gets the libraries that can be built, as when installed.
if(PROJECT_IS_TOP_LEVEL)
  find_package(CLI11 2.1 REQUIRED CONFIG)
  find_package(rapidcheck REQUIRED CONFIG)
  # Optional: it only makes the program faster. Asking for version 2 would rule out version 3.
  find_package(mimalloc QUIET CONFIG)
elseif(NOT TARGET rapidcheck)
  find_package(rapidcheck QUIET CONFIG)
endif()
