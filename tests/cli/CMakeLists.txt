if(NOT TARGET fixed9)
    return()
endif()

fixed9_add_test(cli SOURCES usage_test.cpp render_test.cpp diff_test.cpp explain_test.cpp safety_test.cpp
    LIBRARIES fixed9_scene)
add_dependencies(test_cli fixed9)
set_target_properties(test_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(test_cli PRIVATE -O0)
target_compile_definitions(test_cli PRIVATE
    FIXED9_PROGRAM="$<TARGET_FILE:fixed9>" FIXED9_CMAKE="${CMAKE_COMMAND}" FIXED9_SOURCE="${PROJECT_SOURCE_DIR}")
