fixed9_add_test(pipeline SOURCES scale_test.cpp story_test.cpp LIBRARIES fixed9_support)
target_compile_options(test_pipeline PRIVATE -O0)
set_target_properties(test_pipeline PROPERTIES UNITY_BUILD ON)
