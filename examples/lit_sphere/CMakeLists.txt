# Builds by itself against an installed fixed9, or as a part of fixed9's own build.
cmake_minimum_required(VERSION 3.21)
project(lit_sphere CXX)

if(NOT TARGET fixed9::d3d9)
    find_package(fixed9 REQUIRED)
endif()

if(WIN32)
    add_executable(lit_sphere main.cpp window_win32.cpp)
    target_link_libraries(lit_sphere PRIVATE fixed9::d3d9)
else()
    find_package(SDL2 REQUIRED)
    add_executable(lit_sphere main.cpp window_sdl.cpp)
    target_link_libraries(lit_sphere PRIVATE fixed9::d3d9 SDL2::SDL2)
endif()
