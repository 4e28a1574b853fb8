# All but the last program need nothing but Direct3D 9, so they also build for Windows and other CPUs.
set(support ${PROJECT_SOURCE_DIR}/tests/support)
add_compile_options(-O1)

# What the tests share with these programs: a headless device, random draws, the workloads and digests.
add_library(fixed9_support STATIC
    assets.cpp d3d9_backend.cpp workloads.cpp ${support}/digests.cpp ${support}/headless.cpp
    ${support}/random_geometry.cpp ${support}/random_pixels.cpp ${support}/sketch.cpp)
target_include_directories(fixed9_support PUBLIC . ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(fixed9_support PUBLIC $<IF:$<BOOL:${WIN32}>,fixed9::d3d9_shared,fixed9::d3d9>
    PRIVATE fixed9_image)

add_library(fixed9_reports STATIC options.cpp reports.cpp timing.cpp)
target_link_libraries(fixed9_reports PUBLIC fixed9_support)
set_target_properties(fixed9_support fixed9_reports PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

add_executable(fixed9_digest digest_main.cpp)
target_link_libraries(fixed9_digest PRIVATE fixed9_support)

add_executable(fixed9_timing timing_main.cpp)
target_link_libraries(fixed9_timing PRIVATE fixed9_reports)

if(WIN32)
    target_link_options(fixed9_digest PRIVATE -static)
    target_link_options(fixed9_timing PRIVATE -static)
endif()

if(FIXED9_BUILD_BENCH)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(OSMesa REQUIRED IMPORTED_TARGET osmesa)
    add_executable(fixed9_bench bench_main.cpp osmesa_backend.cpp)
    target_link_libraries(fixed9_bench PRIVATE fixed9_reports PkgConfig::OSMesa)
endif()
