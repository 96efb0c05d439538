include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lightcheck)
set_target_properties(lightcheck_api PROPERTIES EXPORT_NAME lightcheck)
install(TARGETS ${library_units}
        EXPORT lightcheckTargets ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/lightcheck)
install(EXPORT lightcheckTargets NAMESPACE lightcheck:: DESTINATION ${package_folder})
install(DIRECTORY src/api/include/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
write_basic_package_version_file(lightcheckConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES scripts/cmake/lightcheckConfig.cmake ${PROJECT_BINARY_DIR}/lightcheckConfigVersion.cmake
        DESTINATION ${package_folder})

install(FILES README.md CONTRIBUTING.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR}
        USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)

if(LIGHTCHECK_CLI)
  lightcheck_program(lightcheck_write_manual
    SOURCES src/cli/programs/write_manual.cpp LINKS lightcheck_cli)
  add_custom_command(OUTPUT lightcheck.1 lightcheck.bash
    COMMAND lightcheck_write_manual lightcheck.1 lightcheck.bash DEPENDS lightcheck_write_manual)
  add_custom_target(lightcheck_manual ALL DEPENDS lightcheck.1 lightcheck.bash)

  install(TARGETS lightcheck)
  install(PROGRAMS scripts/lightcheck-spin TYPE BIN)
  install(FILES ${PROJECT_BINARY_DIR}/lightcheck.1 scripts/lightcheck-spin.1
          DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/lightcheck.bash RENAME lightcheck
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(PROGRAMS scripts/slurm-run scripts/plot-experiment
          DESTINATION ${CMAKE_INSTALL_DATADIR}/lightcheck)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The lightcheck developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "librapidcheck-dev, libfmt-dev, libutf8proc-dev, pkgconf, graphviz, python3-matplotlib, spin")
include(CPack)
