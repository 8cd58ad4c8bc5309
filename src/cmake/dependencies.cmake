find_package(Boost 1.74 REQUIRED CONFIG)
find_package(fmt 9 REQUIRED CONFIG)
find_package(nlohmann_json 3.10 REQUIRED CONFIG)
find_package(CLI11 2.1 REQUIRED CONFIG)
find_package(rapidcheck REQUIRED CONFIG)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SPFLOW_GMP REQUIRED IMPORTED_TARGET gmp)
find_library(SPFLOW_CDD_LIBRARY cddgmp REQUIRED)
find_package(mimalloc 2.0 QUIET CONFIG) # optional: it only makes the program faster
