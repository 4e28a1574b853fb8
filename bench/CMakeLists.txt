if(NOT TARGET fixed9::d3d9)
    return()
endif()

# The workloads and a headless device, with nothing but Direct3D 9 behind them. Tests use them too.
add_library(fixed9_workloads STATIC
    assets.cpp d3d9_backend.cpp workloads.cpp ${PROJECT_SOURCE_DIR}/tests/support/headless.cpp)
target_include_directories(fixed9_workloads PUBLIC . ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(fixed9_workloads PUBLIC fixed9::d3d9 PRIVATE fixed9_image)

add_library(fixed9_reports STATIC options.cpp reports.cpp timing.cpp)
target_link_libraries(fixed9_reports PUBLIC fixed9_workloads)
target_compile_options(fixed9_reports PRIVATE -O1)
set_target_properties(fixed9_workloads fixed9_reports PROPERTIES UNITY_BUILD ON)

add_executable(fixed9_timing timing_main.cpp)
target_link_libraries(fixed9_timing PRIVATE fixed9_reports)

if(FIXED9_BUILD_BENCH)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(OSMesa REQUIRED IMPORTED_TARGET osmesa)
    add_executable(fixed9_bench bench_main.cpp osmesa_backend.cpp)
    target_link_libraries(fixed9_bench PRIVATE fixed9_reports PkgConfig::OSMesa)
endif()
