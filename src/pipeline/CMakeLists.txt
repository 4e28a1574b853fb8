add_library(fixed9_pipeline OBJECT
    arena.cpp
    depth_buffer.cpp
    isa.cpp
    matrix.cpp
    memory_block.cpp
    narrator.cpp
    plan.cpp
    raster/bins.cpp
    raster/clip.cpp
    raster/primitive_builder.cpp
    recorder.cpp
    renderer.cpp
    scheduler.cpp
    stage_plan.cpp
    texture.cpp
    vertex/camera_lights.cpp
    worker_pool.cpp)

# These are compiled once for each instruction set, in two halves.
set(geometry_sources
    geometry_unit.cpp
    raster/assemble.cpp
    vertex/fetch.cpp
    vertex/transform.cpp
    vertex/vertex_report.cpp
    vertex/vertex_stage.cpp)
set(tile_sources
    pixel/depth_stencil.cpp
    pixel/interpolate.cpp
    pixel/output.cpp
    pixel/plain_sampler.cpp
    pixel/sampler.cpp
    pixel/texture_stages.cpp
    pixel/tile_colors.cpp
    pixel/witness.cpp
    raster/cover.cpp
    raster/setup.cpp
    tile_unit.cpp)
set_source_files_properties(${geometry_sources} PROPERTIES UNITY_GROUP geometry)
set_source_files_properties(${tile_sources} PROPERTIES UNITY_GROUP tile)

# For the plain data of a pixel's story, which is the one public header that the pipeline knows.
include_directories(${PROJECT_SOURCE_DIR}/include/fixed9)

include(CheckCXXSourceCompiles)
function(fixed9_compiles_for result condition)
    check_cxx_source_compiles("#if !(${condition})\n#error\n#endif\nint main() {}" ${result})
endfunction()
fixed9_compiles_for(FIXED9_IS_X86 "defined(__x86_64__) || defined(__i386__)")
fixed9_compiles_for(FIXED9_IS_ARM64 "defined(__aarch64__)")

set(isas portable)
if(FIXED9_IS_X86)
    list(APPEND isas sse4 avx2)
    # Highway's AVX-512 needs 64-bit registers.
    if(CMAKE_SIZEOF_VOID_P EQUAL 8)
        list(APPEND isas avx512)
    endif()
elseif(FIXED9_IS_ARM64)
    list(APPEND isas neon)
endif()
set(FIXED9_ISAS "${isas}" CACHE STRING "The instruction sets to compile the pipeline for; portable is required")
set(highway_portable HWY_EMU128)
set(highway_sse4 HWY_SSE4)
set(highway_avx2 HWY_AVX2)
set(highway_avx512 HWY_AVX3)
set(highway_neon HWY_NEON)

# Only Highway's headers are used. They are reached through a link, because a cross compiler must not see
# the rest of the host's include folder.
find_path(FIXED9_HIGHWAY_INCLUDE_DIR hwy/highway.h PATHS /usr/include /usr/local/include
          NO_CMAKE_FIND_ROOT_PATH REQUIRED)
set(highway_dir ${CMAKE_CURRENT_BINARY_DIR}/highway)
file(MAKE_DIRECTORY ${highway_dir})
file(CREATE_LINK ${FIXED9_HIGHWAY_INCLUDE_DIR}/hwy ${highway_dir}/hwy SYMBOLIC)

# Lanes are viewed as floats, integers and pairs in turn.
set(pipeline_options -fno-strict-aliasing)
if(FIXED9_IS_X86)
    list(APPEND pipeline_options -msse2 -mfpmath=sse)
endif()
if(FIXED9_IS_ARM64)
    # Highway's NEON vectors have an empty constructor, before which GCC would drop the zeros of `Float{}`.
    list(APPEND pipeline_options $<$<CXX_COMPILER_ID:GNU>:-flifetime-dse=1>)
endif()
if(MINGW)
    # The stack is not aligned for AVX there.
    list(APPEND pipeline_options -Wa,-muse-unaligned-vector-move)
endif()

if(NOT DEFINED CMAKE_UNITY_BUILD)
    set(CMAKE_UNITY_BUILD ON)
endif()
set_target_properties(fixed9_pipeline PROPERTIES UNITY_BUILD ${CMAKE_UNITY_BUILD})
target_compile_options(fixed9_pipeline PRIVATE ${pipeline_options} )
find_package(Threads REQUIRED)
target_link_libraries(fixed9_pipeline PUBLIC Threads::Threads)

foreach(isa IN LISTS FIXED9_ISAS)
    set(target fixed9_pipeline_${isa})
    add_library(${target} OBJECT ${geometry_sources} ${tile_sources})
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    target_include_directories(${target} SYSTEM PRIVATE ${highway_dir})
    target_compile_options(${target} PRIVATE ${pipeline_options} -Wno-psabi)
    # The instruction set is chosen by Highway's pragmas and not by flags, so that inline functions shared with
    # the rest of the program stay fit for every CPU. Highway distrusts GCC 12 with its portable vectors
    # because of an aliasing fault, which -fno-strict-aliasing avoids.
    target_compile_definitions(${target} PRIVATE
        FIXED9_ISA=${isa} HWY_BASELINE_TARGETS=${highway_${isa}} HWY_COMPILE_ONLY_STATIC
        HWY_BROKEN_EMU128=0 HWY_BROKEN_TARGETS=0 HWY_DISABLE_PCLMUL_AES)
    # Highway's pragma adds this, and GCC cannot inline into implicit constructors unless they have it too.
    # No such instruction is generated, as nothing here asks for one.
    target_compile_options(${target} PRIVATE $<$<STREQUAL:${isa},neon>:-march=armv8-a+crypto>)
    target_compile_definitions(fixed9_pipeline PRIVATE FIXED9_HAS_${isa})
    set_property(TARGET fixed9_pipeline APPEND PROPERTY FIXED9_OBJECTS $<TARGET_OBJECTS:${target}>)
endforeach()
