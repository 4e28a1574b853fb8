# libFuzzer programs for the scene and DDS readers. A project of its own, as it needs clang:
#
#   CXX=clang++ cmake -S tests/fuzz/readers -B build/fuzz-readers -G Ninja && cmake --build build/fuzz-readers
#   mkdir -p build/fuzz-readers/{scene,dds}
#   build/fuzz-readers/fuzz_scene -max_total_time=600 -max_len=600 build/fuzz-readers/scene scenes
#   build/fuzz-readers/fuzz_dds -max_total_time=600 -use_value_profile=1 build/fuzz-readers/dds
cmake_minimum_required(VERSION 3.21)
project(fixed9_reader_fuzzers LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(root ${PROJECT_SOURCE_DIR}/../../..)
include_directories(${root}/src ${root}/include/fixed9)
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS ${sanitizers})
add_link_options(${sanitizers})

function(add_fuzzer name)
    list(TRANSFORM ARGN PREPEND ${root}/src/scene/)
    add_executable(fuzz_${name} ${name}_fuzzer.cpp ${ARGN})
    set_target_properties(fuzz_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

set_source_files_properties(${root}/src/scene/document.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
add_fuzzer(scene text.cpp document.cpp values.cpp state_text.cpp keys.cpp schema.cpp scene_file.cpp settings.cpp
           files.cpp transforms.cpp calls.cpp)
add_fuzzer(dds text.cpp dds.cpp)
