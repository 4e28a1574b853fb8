# Installs the library. No installed file names the prefix, so the tree can be moved.
if(WIN32)
    install(TARGETS fixed9_d3d9 RUNTIME DESTINATION . COMPONENT dll)
    return()
endif()

include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/fixed9)

install(TARGETS fixed9_d3d9 fixed9_d3d9_shared EXPORT fixed9)
install(DIRECTORY include/fixed9 TYPE INCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC OPTIONAL)
install(FILES README.md TYPE DOC OPTIONAL)

install(EXPORT fixed9 NAMESPACE fixed9:: FILE fixed9-targets.cmake DESTINATION ${config_dir})
write_basic_package_version_file(fixed9-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/fixed9-config.cmake ${PROJECT_BINARY_DIR}/fixed9-config-version.cmake
        DESTINATION ${config_dir})

function(fixed9_install_pkg_config name extra_flags)
    file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
    configure_file(cmake/fixed9.pc.in ${name}.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

list(TRANSFORM CMAKE_DL_LIBS PREPEND -l OUTPUT_VARIABLE dl_flags)
fixed9_install_pkg_config(fixed9 "-pthread ${dl_flags}")
fixed9_install_pkg_config(fixed9-shared "")
