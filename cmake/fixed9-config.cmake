# Defines fixed9::d3d9 (static) and fixed9::d3d9_shared.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/fixed9-targets.cmake)
