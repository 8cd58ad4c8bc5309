include(cmake/precompiled.cmake)

# One static library for each folder. A layer may use only the layers that it names here. A COLD one has no loop
# that a benchmark sees. WITH names a subfolder that belongs to it. Released targets keep their names, so four differ
# from their folders.
function(spflow_layer name folder)
  cmake_parse_arguments(LAYER "COLD" "WITH" "USES;PRIVATE" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(LAYER_WITH)
    file(GLOB more CONFIGURE_DEPENDS ${folder}/${LAYER_WITH}/*.cpp)
    list(APPEND sources ${more})
  endif()
  add_library(spflow_${name} STATIC ${sources})
  add_library(spflow::${name} ALIAS spflow_${name})
  set_target_properties(spflow_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(spflow_${name} PUBLIC cxx_std_20)
  spflow_compile_quickly(spflow_${name} ${LAYER_COLD})
  if(PROJECT_IS_TOP_LEVEL)
    target_include_directories(spflow_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  else()
    # As when installed: the user's warnings spare our headers, and a layer that is not linked costs no time.
    target_include_directories(spflow_${name} SYSTEM PUBLIC ${PROJECT_SOURCE_DIR}/include)
    set_target_properties(spflow_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
  list(TRANSFORM LAYER_USES PREPEND spflow_)
  target_link_libraries(spflow_${name} PUBLIC ${LAYER_USES} PRIVATE ${LAYER_PRIVATE})
endfunction()

set(json $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
spflow_layer(model core/model)
target_link_libraries(spflow_model PUBLIC Boost::headers PkgConfig::SPFLOW_GMP fmt::fmt)
spflow_layer(check core/check USES model)
spflow_layer(sp paper/sp USES model)
spflow_layer(paper paper/proof USES sp)
spflow_layer(wrap paper/wrap USES sp)
spflow_layer(solve paper/solve USES sp)
spflow_layer(system core/system COLD USES model)
spflow_layer(formats core/formats USES model PRIVATE Iconv::Iconv PkgConfig::SPFLOW_UTF8PROC ${json})
spflow_layer(pipeline paper/pipeline COLD USES paper wrap solve formats system)
set_source_files_properties(core/model/version.cpp PROPERTIES COMPILE_DEFINITIONS SPFLOW_VERSION="${PROJECT_VERSION}")

spflow_layer(draw show/draw COLD USES sp formats system)
foreach(kind html css js)
  file(READ show/draw/page/report.${kind} REPORT_${kind})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS show/draw/page/report.${kind})
endforeach()
configure_file(show/draw/page/assets.hpp.in generated/report_assets.hpp @ONLY)
target_include_directories(spflow_draw PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

add_library(spflow INTERFACE)
add_library(spflow::spflow ALIAS spflow)
target_link_libraries(spflow INTERFACE spflow_check spflow_pipeline spflow_system spflow_draw)
spflow_layer(critical study/critical USES model)
target_link_libraries(spflow_critical INTERFACE spflow_check)
if(TARGET rapidcheck)
  spflow_layer(generators study/generators USES sp formats)
  target_link_libraries(spflow_generators PUBLIC rapidcheck INTERFACE spflow)
  # Boost.Graph is slow to compile, and this file seldom changes.
  set_source_files_properties(study/generators/planarity.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  spflow_layer(conjectures study/conjectures COLD USES check pipeline critical)
  spflow_layer(claims study/claims COLD USES conjectures system)
  spflow_layer(jobs study/jobs COLD USES system PRIVATE ${json})
  spflow_layer(question study/question COLD USES conjectures generators)
  spflow_layer(saved study/saved COLD USES question jobs PRIVATE ${json})
  spflow_layer(examples study/examples COLD USES claims)
  spflow_layer(climbing study/search/climbing WITH kernels USES model)
  # The kernels are compiled once for each instruction set, and the program picks one when it runs.
  file(GLOB kernels study/search/climbing/kernels/*.cpp)
  set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
  set_source_files_properties(study/search/climbing/kernels/scalar.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    set_source_files_properties(study/search/climbing/kernels/avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
    set_source_files_properties(study/search/climbing/kernels/avx512.cpp PROPERTIES COMPILE_OPTIONS "-mavx512f;-mavx512dq;-mfma;-ffp-contract=fast")
  endif()
  spflow_layer(campaign study/verify COLD USES examples saved PRIVATE ${json})
  spflow_layer(search study/search COLD USES campaign climbing PRIVATE ${json})
  spflow_layer(bounds study/prove/solver USES model)
  spflow_layer(proving study/prove COLD USES bounds search PRIVATE ${json})
  target_link_libraries(spflow_campaign INTERFACE spflow_search spflow_proving) # users link spflow::campaign for all
endif()

spflow_layer(referee show/referee COLD USES draw check)
include(show/referee/python_parts.cmake)
target_include_directories(spflow_referee PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
spflow_layer(lean show/lean COLD USES referee pipeline critical)
include(show/lean/lean_parts.cmake)
target_include_directories(spflow_lean PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
if(TARGET spflow::campaign)
  spflow_layer(explain show/explain COLD USES paper draw campaign)
endif()

# The rest is the program.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
spflow_layer(lemmas paper/lemmas COLD USES paper)
spflow_layer(cli cli WITH commands COLD USES search proving draw lemmas explain referee lean PRIVATE CLI11::CLI11)

if(SPFLOW_PYTHON)
  add_subdirectory(python)
endif()

file(RELATIVE_PATH docs_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DOCDIR})
target_compile_definitions(spflow_cli PRIVATE SPFLOW_DOCS_FROM_PROGRAM="${docs_from_program}")
# CLI11 is slow to compile, and this file seldom changes.
set_source_files_properties(cli/program.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(spflow_program main.cpp)
set_target_properties(spflow_program PROPERTIES OUTPUT_NAME spflow RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(spflow_program PRIVATE spflow_cli)
if(mimalloc_VERSION VERSION_GREATER_EQUAL 2 AND NOT SPFLOW_SANITIZE AND NOT SPFLOW_FUZZERS)
  target_link_libraries(spflow_cli PUBLIC mimalloc)
  set_source_files_properties(cli/allocator.cpp PROPERTIES COMPILE_DEFINITIONS SPFLOW_MIMALLOC)
endif()

# The program writes its own man page and completion scripts, which are installed with it.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET spflow_program POST_BUILD WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
                     COMMAND spflow_program help --man -o spflow.1
                     COMMAND spflow_program help --completion bash -o spflow.bash
                     COMMAND spflow_program help --completion zsh -o _spflow)
endif()
