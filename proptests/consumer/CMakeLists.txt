# A user's project, which the tests build against the installed package.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

find_package(spflow 0.1 REQUIRED COMPONENTS generators critical)

add_executable(terms terms.cpp)
target_link_libraries(terms PRIVATE spflow::spflow)

add_executable(conjecture conjecture.cpp)
target_link_libraries(conjecture PRIVATE spflow::generators spflow::critical)
