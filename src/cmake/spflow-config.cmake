# find_package(spflow) gives spflow::spflow. It also gives spflow::generators where RapidCheck is installed, and
# spflow::critical where cddlib is; name them as COMPONENTS to insist.
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG)
find_dependency(fmt CONFIG)
find_dependency(PkgConfig)
pkg_check_modules(SPFLOW_GMP REQUIRED QUIET IMPORTED_TARGET gmp)
include(${CMAKE_CURRENT_LIST_DIR}/spflow-core.cmake)

find_package(rapidcheck QUIET CONFIG)
if(rapidcheck_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/spflow-generators.cmake)
endif()
find_library(SPFLOW_CDD_LIBRARY cddgmp)
if(SPFLOW_CDD_LIBRARY)
  include(${CMAKE_CURRENT_LIST_DIR}/spflow-critical.cmake)
endif()

foreach(spflow_component IN LISTS spflow_FIND_COMPONENTS)
  if(spflow_FIND_REQUIRED_${spflow_component} AND NOT TARGET spflow::${spflow_component})
    set(spflow_FOUND FALSE)
    set(spflow_NOT_FOUND_MESSAGE "No component ${spflow_component}: generators needs RapidCheck, and critical needs cddlib.")
  endif()
endforeach()
