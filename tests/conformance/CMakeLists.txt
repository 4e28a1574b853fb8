add_library(fixed9_oracle STATIC
    oracle/merger.cpp oracle/oracle.cpp oracle/sampler.cpp oracle/stages.cpp oracle/vertex.cpp)
target_link_libraries(fixed9_oracle PUBLIC fixed9_support)

fixed9_add_test(conformance
    SOURCES families.cpp fixture.cpp changes_test.cpp coverage_test.cpp fog_test.cpp lighting_test.cpp
            lines_test.cpp oracle_test.cpp output_test.cpp raster_test.cpp stages_test.cpp
            textures_test.cpp vertices_test.cpp
    LIBRARIES fixed9_oracle)
target_compile_options(test_conformance PRIVATE -O0)
set_target_properties(fixed9_oracle test_conformance PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

fixed9_add_test(same_bits SOURCES same_bits_test.cpp LIBRARIES fixed9_support)
