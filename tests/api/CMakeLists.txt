add_library(fixed9_rig STATIC rig.cpp)
target_link_libraries(fixed9_rig PUBLIC fixed9_support fixed9_doctest_main)
target_compile_options(fixed9_rig PUBLIC -O0)

find_package(PkgConfig REQUIRED)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)
fixed9_add_test(api
    SOURCES adapter_test.cpp buffer_test.cpp clear_test.cpp copy_test.cpp diagnostics_test.cpp draw_test.cpp
            hostile_test.cpp lifetime_test.cpp state_block_test.cpp state_test.cpp swap_chain_test.cpp
            texture_test.cpp
    LIBRARIES fixed9_rig PkgConfig::STB LABELS sanitize)
target_compile_definitions(test_api PRIVATE FIXED9_SUPPORT_PAGE="${PROJECT_SOURCE_DIR}/docs/support.md")

fixed9_add_test(calls
    SOURCES allocations.cpp sequence_test.cpp threads_test.cpp ../fuzz/calls/call_sequence.cpp
    LIBRARIES fixed9_rig LABELS sanitize threads)
set_source_files_properties(allocations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(test_api test_calls PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

if(FIXED9_BUILD_APP)
    find_package(SDL2 REQUIRED)
    add_executable(test_window window_test.cpp)
    target_link_libraries(test_window PRIVATE fixed9_rig SDL2::SDL2)
    add_test(NAME window COMMAND xvfb-run -a -s "-screen 0 640x480x24 -noreset" $<TARGET_FILE:test_window>)
    set_tests_properties(window PROPERTIES ENVIRONMENT SDL_VIDEODRIVER=x11 TIMEOUT 300)
endif()
