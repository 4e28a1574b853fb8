find_package(doctest REQUIRED)

# Tests spend their time in the library, so optimising them would only slow the build.
add_compile_options(-O1)
include_directories(${CMAKE_CURRENT_SOURCE_DIR})

add_library(fixed9_doctest_main STATIC support/doctest_main.cpp)
target_link_libraries(fixed9_doctest_main PUBLIC doctest::doctest)
target_compile_definitions(fixed9_doctest_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_compile_options(fixed9_doctest_main PRIVATE -O0)

# Builds the doctest program test_<name> and registers it as <name>.
function(fixed9_add_test name)
    cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES;LABELS" ${ARGN})
    add_executable(test_${name} ${ARG_SOURCES})
    target_link_libraries(test_${name} PRIVATE fixed9_doctest_main ${ARG_LIBRARIES})
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES LABELS "${ARG_LABELS}" TIMEOUT 900)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
    cmake_path(GET suite PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
