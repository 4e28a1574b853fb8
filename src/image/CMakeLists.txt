add_library(fixed9_image OBJECT
    byte_rows.cpp codec.cpp compressed.cpp format.cpp rows.cpp srgb.cpp transfer.cpp yuv.cpp)
set_target_properties(fixed9_image PROPERTIES UNITY_BUILD ON)

# At -O2, GCC vectorises only loops whose count it knows.
target_compile_options(fixed9_image PRIVATE
    $<$<CXX_COMPILER_ID:GNU>:-ftree-vectorize -fvect-cost-model=dynamic>)
