# Options for every target of ours. They are set on this directory, so a parent project keeps its own.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
else()
    # Unoptimised, the rasterizer is too slow to debug a program with.
    add_compile_options($<$<OR:$<CONFIG:>,$<CONFIG:Debug>>:-O2>)
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
if(FIXED9_STRICT)
    add_compile_options(-Werror)
endif()

# The same bits on every CPU: a fused multiply-add rounds once where other CPUs round twice.
add_compile_options(-ffp-contract=off -fno-fast-math -fno-math-errno)

# 32-bit x86 would otherwise compute with the x87's excess precision.
if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86")
    add_compile_options(-msse2 -mfpmath=sse)
endif()

if(MINGW)
    # GCC cannot align a Windows stack for AVX, and a 32-bit caller promises only four bytes.
    add_compile_options(-Wa,-muse-unaligned-vector-move $<$<EQUAL:${CMAKE_SIZEOF_VOID_P},4>:-mstackrealign>)
    add_compile_definitions(WIN32_LEAN_AND_MEAN)
endif()

include_directories(${PROJECT_SOURCE_DIR}/src)
