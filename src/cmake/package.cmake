include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/spflow)

# Several export sets, so that a user of the core does not need RapidCheck.
install(TARGETS spflow spflow_model spflow_check spflow_sp spflow_paper spflow_wrap spflow_solve spflow_pipeline
        spflow_formats spflow_system spflow_draw spflow_referee EXPORT core)
install(TARGETS spflow_generators EXPORT generators)
install(TARGETS spflow_critical spflow_lean EXPORT critical)
install(TARGETS spflow_conjectures spflow_claims spflow_question spflow_saved spflow_examples spflow_jobs spflow_campaign spflow_climbing
        spflow_search spflow_bounds spflow_proving spflow_explain EXPORT campaign)
foreach(part core generators critical campaign)
  install(EXPORT ${part} NAMESPACE spflow:: FILE spflow-${part}.cmake DESTINATION ${package_dir})
endforeach()
write_basic_package_version_file(${PROJECT_BINARY_DIR}/spflow-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES src/cmake/spflow-config.cmake ${PROJECT_BINARY_DIR}/spflow-config-version.cmake
        DESTINATION ${package_dir})
install(TARGETS spflow_program)
install(FILES ${PROJECT_BINARY_DIR}/spflow.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
install(FILES ${PROJECT_BINARY_DIR}/spflow.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME spflow OPTIONAL)
install(FILES ${PROJECT_BINARY_DIR}/_spflow DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions OPTIONAL)
install(DIRECTORY include/ TYPE INCLUDE)
install(FILES README.md src/cmake/copyright TYPE DOC)
install(DIRECTORY docs counterexamples TYPE DOC PATTERN found EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The spflow project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "graphviz, libboost-dev, libgmp-dev, libfmt-dev, libutf8proc-dev, pkg-config, librapidcheck-dev")
include(CPack)
