# Programs for Windows, which the legs in .ci run under Wine. They are written beside d3d9.dll.
add_compile_options(-O0)
include_directories(${PROJECT_SOURCE_DIR}/tests)
set(our_headers ${PROJECT_SOURCE_DIR}/include/fixed9)

# A cross compiler must not see the rest of the host's include folder.
find_path(FIXED9_DOCTEST_DIR doctest.h PATHS /usr/include /usr/local/include PATH_SUFFIXES doctest)
if(FIXED9_DOCTEST_DIR)
    file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/include)
    file(CREATE_LINK ${FIXED9_DOCTEST_DIR} ${CMAKE_CURRENT_BINARY_DIR}/include/doctest SYMBOLIC)
endif()
add_executable(test_dll ../../support/doctest_main.cpp caller_test.cpp d3dx_peer_test.cpp present_test.cpp)
target_include_directories(test_dll SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
# Or the test would straighten the stack that it means to hand over crooked.
set_source_files_properties(caller_test.cpp PROPERTIES COMPILE_OPTIONS -mno-stackrealign)

add_executable(endings endings.cpp)
add_library(plugin MODULE plugin.cpp)
set_target_properties(plugin PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(plugin PRIVATE -static)

add_executable(second_opinion
    second_opinion/answers.cpp second_opinion/geometry_cases.cpp second_opinion/main.cpp
    second_opinion/studio.cpp second_opinion/target_cases.cpp second_opinion/texture_cases.cpp)
set_target_properties(second_opinion PROPERTIES UNITY_BUILD ON)

foreach(program test_dll endings plugin second_opinion)
    target_include_directories(${program} PRIVATE ${our_headers})
endforeach()

add_executable(d3dx_client d3dx_client.cpp)
target_link_libraries(d3dx_client PRIVATE d3dx9_43)

add_subdirectory(../abi abi)
