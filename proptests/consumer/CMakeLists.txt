# A user's project, which the tests build against the installed package.
# With -DSPFLOW_GIT_URL=... it fetches spflow instead.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(SPFLOW_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(spflow GIT_REPOSITORY ${SPFLOW_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(spflow)
else()
  find_package(spflow 0.1 REQUIRED COMPONENTS generators critical campaign)
endif()

add_executable(terms terms.cpp)
target_link_libraries(terms PRIVATE spflow::spflow)

add_executable(conjecture conjecture.cpp)
target_link_libraries(conjecture PRIVATE spflow::generators spflow::critical)

add_executable(predicate predicate.cpp)
target_link_libraries(predicate PRIVATE spflow::campaign)
