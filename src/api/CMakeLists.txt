file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(fixed9_api OBJECT ${sources})
target_include_directories(fixed9_api PRIVATE ${PROJECT_SOURCE_DIR}/include/fixed9)
target_compile_definitions(fixed9_api PRIVATE FIXED9_PROJECT_VERSION="${PROJECT_VERSION}" $<$<BOOL:${WIN32}>:NOMINMAX=1>)

# One translation unit builds several times faster, and lets a draw's path be inlined across its files.
set_target_properties(fixed9_api PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# stb is one header, compiled in, so the host's copy serves a cross build too.
find_path(FIXED9_STB_DIR stb_image_write.h PATHS /usr/include PATH_SUFFIXES stb NO_CMAKE_FIND_ROOT_PATH REQUIRED)
target_include_directories(fixed9_api SYSTEM PRIVATE ${FIXED9_STB_DIR})
set_source_files_properties(frame_dump.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-unused-function)

if(WIN32)
    target_compile_options(fixed9_api PRIVATE -include ${PROJECT_SOURCE_DIR}/src/platform/win32_prelude.h)
endif()
