if(NOT TARGET fixed9_scene)
    return()
endif()

fixed9_add_test(scene
    SOURCES format_test.cpp mistakes_test.cpp variants_test.cpp settings_test.cpp files_test.cpp texture_test.cpp
            model_test.cpp drawing_test.cpp samples_test.cpp export_test.cpp explain_test.cpp
    LIBRARIES fixed9_scene ${CMAKE_DL_LIBS})
set_target_properties(test_scene PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(test_scene PRIVATE -O0)
target_compile_definitions(test_scene PRIVATE
    FIXED9_SOURCE="${PROJECT_SOURCE_DIR}" FIXED9_COMPILER="${CMAKE_CXX_COMPILER}")

# Never built here: this puts the harnesses among the files that clang-tidy checks.
add_library(fixed9_reader_fuzzers OBJECT EXCLUDE_FROM_ALL
    ../fuzz/readers/scene_fuzzer.cpp ../fuzz/readers/dds_fuzzer.cpp)
target_link_libraries(fixed9_reader_fuzzers PRIVATE fixed9_scene)
