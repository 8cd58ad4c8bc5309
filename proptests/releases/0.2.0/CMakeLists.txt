# A project written against release 0.2.0. It must keep building, unchanged, against the installed package.
cmake_minimum_required(VERSION 3.22)
project(released LANGUAGES CXX)

find_package(spflow 0.2 REQUIRED COMPONENTS campaign)
add_executable(program program.cpp)
target_link_libraries(program PRIVATE spflow::spflow spflow::campaign)
