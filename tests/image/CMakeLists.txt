fixed9_add_test(image SOURCES codec_test.cpp transfer_test.cpp LIBRARIES fixed9_image)
set_target_properties(test_image PROPERTIES UNITY_BUILD ON)
target_compile_options(test_image PRIVATE -O0)
