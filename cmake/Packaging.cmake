# CPack: a .deb of the native build, or a zip of the DLL. scripts/package puts both DLLs in one zip.
set(CPACK_PACKAGE_VENDOR "The fixed9 project")
set(CPACK_PACKAGE_CONTACT "The fixed9 project")
set(CPACK_PACKAGE_DESCRIPTION "The library and its headers, a command that renders and explains scenes,
and a viewer for Direct3D 9's lighting. None of them needs a GPU.")
set(CPACK_VERBATIM_VARIABLES ON)

if(WIN32)
    set(CPACK_GENERATOR ZIP)
    set(CPACK_PACKAGE_FILE_NAME fixed9-${PROJECT_VERSION}-dll)
    install(FILES LICENSE docs/dll.md DESTINATION . COMPONENT notes)
    # The DLL holds code of these two, whose licences ask that their notices go with it.
    foreach(package libhwy-dev mingw-w64-common)
        install(FILES /usr/share/doc/${package}/copyright DESTINATION notices RENAME ${package}.txt
                COMPONENT notes OPTIONAL)
    endforeach()
else()
    set(CPACK_GENERATOR DEB)
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()

include(CPack)
