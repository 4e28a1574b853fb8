# Someone else's project. It takes fixed9 from the git repository FIXED9_URL if that is set, else as installed.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)

if(FIXED9_URL)
    include(FetchContent)
    FetchContent_Declare(fixed9 GIT_REPOSITORY ${FIXED9_URL} GIT_TAG main)
    FetchContent_MakeAvailable(fixed9)
else()
    find_package(fixed9 0.1 REQUIRED)
endif()

add_library(program OBJECT main.cpp)
target_link_libraries(program PRIVATE fixed9::d3d9)

foreach(library d3d9 d3d9_shared)
    add_executable(with_${library} $<TARGET_OBJECTS:program>)
    target_link_libraries(with_${library} PRIVATE fixed9::${library})
endforeach()
