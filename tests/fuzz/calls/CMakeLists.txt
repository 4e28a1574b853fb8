# The libFuzzer program for sequences of Direct3D calls. A project of its own, as it needs clang:
#
#   CXX=clang++ cmake -S tests/fuzz/calls -B build/fuzz-calls -G Ninja && cmake --build build/fuzz-calls -t fuzz_calls
#   mkdir -p build/fuzz-calls/corpus
#   FIXED9_THREADS=1 build/fuzz-calls/fuzz_calls -max_total_time=600 -len_control=0 build/fuzz-calls/corpus
#
# FIXED9_ISA picks the instruction set that is fuzzed. tests/api plays seeded bytes through the same code.
cmake_minimum_required(VERSION 3.21)
project(fixed9_call_fuzzer LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(root ${PROJECT_SOURCE_DIR}/../../..)
add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link,address,undefined
                    -fno-sanitize-recover=all -fno-sanitize-coverage=trace-cmp)
add_subdirectory(${root} fixed9 EXCLUDE_FROM_ALL)
# Its emulated vectors take many minutes to compile with sanitizers, and its source is that of the others.
target_compile_options(fixed9_pipeline_portable PRIVATE -fno-sanitize=all)

add_executable(fuzz_calls call_fuzzer.cpp call_sequence.cpp)
target_include_directories(fuzz_calls PRIVATE ${root}/src ${root}/tests)
target_link_libraries(fuzz_calls PRIVATE fixed9::d3d9)
target_link_options(fuzz_calls PRIVATE -fsanitize=fuzzer,address,undefined)
