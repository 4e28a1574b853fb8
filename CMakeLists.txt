cmake_minimum_required(VERSION 3.21)
project(fixed9 VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Direct3D 9's fixed-function pipeline as a software rasterizer")

option(FIXED9_BUILD_APP "Build the fixed9 command and viewer" ${PROJECT_IS_TOP_LEVEL})
option(FIXED9_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(FIXED9_BUILD_BENCH "Build the benchmark, which needs OSMesa" OFF)
option(FIXED9_STRICT "Treat warnings as errors" OFF)
option(FIXED9_INSTALL "Define what to install and to package" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/CompileOptions.cmake)

if(FIXED9_BUILD_TESTS)
    enable_testing()
endif()

add_subdirectory(src/image)
add_subdirectory(src/pipeline)
add_subdirectory(src/platform)
add_subdirectory(src/api)
include(cmake/Library.cmake)

if(FIXED9_BUILD_APP)
    add_subdirectory(src/scene)
    add_subdirectory(src/app)
endif()

# What is left out of `all` is built by name, as the legs in .ci do.
if(FIXED9_BUILD_TESTS OR FIXED9_BUILD_BENCH)
    add_subdirectory(bench)
elseif(PROJECT_IS_TOP_LEVEL)
    add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()
if(FIXED9_BUILD_TESTS)
    add_subdirectory(tests)
endif()
if(PROJECT_IS_TOP_LEVEL AND WIN32)
    add_subdirectory(tests/port/windows EXCLUDE_FROM_ALL)
endif()
if(PROJECT_IS_TOP_LEVEL AND (WIN32 OR FIXED9_BUILD_APP))
    add_subdirectory(examples/lit_sphere EXCLUDE_FROM_ALL)
endif()

if(FIXED9_INSTALL)
    include(cmake/Install.cmake)
    include(cmake/Packaging.cmake)
endif()
