include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/gnomon)
configure_package_config_file(cmake/gnomonConfig.cmake.in gnomonConfig.cmake INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(gnomonConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS gnomon)
install(TARGETS gnomon_library EXPORT gnomonTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT gnomonTargets NAMESPACE gnomon:: DESTINATION ${package_dir})
install(DIRECTORY include/gnomon TYPE INCLUDE)
install(FILES docs/gnomon.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/gnomonConfig.cmake
              ${PROJECT_BINARY_DIR}/gnomonConfigVersion.cmake DESTINATION ${package_dir})
