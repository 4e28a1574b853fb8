# What needs Wine or a cross compiler is in windows/, and is run by the legs in .ci.
fixed9_add_test(d3dx_math SOURCES d3dx_math_test.cpp)
target_include_directories(test_d3dx_math PRIVATE ${PROJECT_SOURCE_DIR}/include/fixed9)
target_compile_options(test_d3dx_math PRIVATE -O0)
