# What needs Wine or a cross compiler is in windows/, and is run by the legs in .ci.
fixed9_add_test(d3dx_math SOURCES d3dx_math_test.cpp)
target_include_directories(test_d3dx_math PRIVATE ${PROJECT_SOURCE_DIR}/include/fixed9)
target_compile_options(test_d3dx_math PRIVATE -O0)

add_subdirectory(abi EXCLUDE_FROM_ALL)

if(FIXED9_INSTALL)
    add_test(NAME installed
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installed.sh ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
endif()

# .ci/clients puts ImGui's back end there, from its Debian package.
set(imgui_backend ${PROJECT_BINARY_DIR}/imgui_impl_dx9.cpp)
find_package(PkgConfig)
pkg_check_modules(ImGui QUIET IMPORTED_TARGET imgui)
if(ImGui_FOUND)
    add_executable(imgui_client EXCLUDE_FROM_ALL imgui_client.cpp ${imgui_backend})
    set_source_files_properties(${imgui_backend} PROPERTIES GENERATED ON COMPILE_OPTIONS -w)
    target_include_directories(imgui_client SYSTEM PRIVATE ${ImGui_INCLUDEDIR}/backends)
    target_link_libraries(imgui_client PRIVATE fixed9_doctest_main fixed9_support PkgConfig::ImGui)
endif()
