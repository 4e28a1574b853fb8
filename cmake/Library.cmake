# The library, static and shared, from one set of object files. On Windows it is d3d9.dll alone.
find_package(Threads REQUIRED)
get_target_property(isa_objects fixed9_pipeline FIXED9_OBJECTS)

set(system_libraries ${CMAKE_DL_LIBS})
if(WIN32)
    list(APPEND system_libraries gdi32 ntdll user32 uuid)
endif()

function(fixed9_add_library name type)
    add_library(fixed9_${name} ${type}
        $<TARGET_OBJECTS:fixed9_api> $<TARGET_OBJECTS:fixed9_platform> $<TARGET_OBJECTS:fixed9_image>
        $<TARGET_OBJECTS:fixed9_pipeline> ${isa_objects})
    add_library(fixed9::${name} ALIAS fixed9_${name})
    set_target_properties(fixed9_${name} PROPERTIES EXPORT_NAME ${name} LINKER_LANGUAGE CXX)
    target_compile_features(fixed9_${name} INTERFACE cxx_std_17)
    target_include_directories(fixed9_${name} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/fixed9>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/fixed9>)
    target_link_libraries(fixed9_${name} PRIVATE Threads::Threads ${system_libraries})
endfunction()

if(WIN32)
    fixed9_add_library(d3d9 SHARED)
    add_library(fixed9::d3d9_shared ALIAS fixed9_d3d9)
    target_sources(fixed9_d3d9 PRIVATE src/platform/dll_main.cpp src/platform/d3d9.def)
    set_target_properties(fixed9_d3d9 PROPERTIES PREFIX "" RUNTIME_OUTPUT_NAME d3d9 ARCHIVE_OUTPUT_NAME fixed9)
    # One file to copy: the C++ and thread run-times go inside. The list of exports has the plain names,
    # which the linker matches to the decorated ones of 32-bit stdcall functions.
    target_link_options(fixed9_d3d9 PRIVATE -static LINKER:--enable-stdcall-fixup $<$<CONFIG:Release>:-s>)
    # Programs ask for the decorated names, which mingw's import library has.
    target_link_libraries(fixed9_d3d9 INTERFACE d3d9)
else()
    fixed9_add_library(d3d9 STATIC)
    set_target_properties(fixed9_d3d9 PROPERTIES OUTPUT_NAME fixed9)

    fixed9_add_library(d3d9_shared SHARED)
    set_target_properties(fixed9_d3d9_shared PROPERTIES OUTPUT_NAME fixed9-shared
        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
    if(NOT APPLE)
        target_link_options(fixed9_d3d9_shared PRIVATE
            LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map)
    endif()
endif()
